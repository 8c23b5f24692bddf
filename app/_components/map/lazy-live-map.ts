import dynamic from "next/dynamic";
import { MapLoading } from "./map-loading";

export const LiveMap = dynamic(async () => (await import("./live-map")).LiveMap, { ssr: false, loading: MapLoading });
