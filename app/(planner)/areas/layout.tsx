export { NetworkLayout as default } from "@/app/_components/shell/network-layout";
