import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { root } from "./steps.mjs";

const dist = join(root, "dist");

/** @type {{ dependencies: object, devDependencies: object }} */
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** The files that lib/report/pdf/fonts.ts names. */
const FONT_FILES = [
  ...[
    ["inter", "latin"],
    ...["devanagari", "bengali", "thai"].map((script) => [`noto-sans-${script}`, script]),
  ].flatMap(([name, subset]) =>
    [400, 600].map((weight) => `@fontsource/${name}/files/${name}-${subset}-${weight}-normal.woff`),
  ),
  "@fontsource/noto-emoji/files/noto-emoji-emoji-400-normal.woff",
  "dejavu-fonts-ttf/ttf/DejaVuSans.ttf",
  "dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf",
  "@fontsource/unifont/files/unifont-latin-400-normal.woff",
];

const COUNTRIES = "world-atlas/countries-50m.json";
const SQLITE = "sql.js/dist/sql-wasm";
const MAP_WORKER = "maplibre-gl/dist/maplibre-gl-worker.mjs";

/** @type {import("esbuild").BuildOptions} */
const COMMON = {
  absWorkingDir: root,
  outdir: "dist",
  outExtension: { ".js": ".mjs" },
  bundle: true,
  minifySyntax: true,
  format: "esm",
  platform: "node",
  target: "node20",
  banner: {
    js: `import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);`,
  },
  logLevel: "warning",
};

/** Bundling keeps the install small, and starts a command several times sooner than hundreds of small modules would. */
export async function bundle() {
  for (const name of existsSync(dist) ? readdirSync(dist) : []) if (name.endsWith(".mjs")) rmSync(join(dist, name));
  const [{ metafile }] = await Promise.all([
    build({
      ...COMMON,
      entryPoints: { cellwise: "lib/cli/main.ts", tasks: "lib/jobs/tasks.ts", "request-tasks": "lib/server/thread.ts" },
      splitting: true,
      metafile: true,
      // What stays a dependency is native, reads files of its own, or faces the network and should get security patches.
      external: Object.keys(manifest.dependencies).filter((name) => name !== "zod"),
      define: { "process.env.NODE_ENV": '"production"' },
    }),
    build({ ...COMMON, entryPoints: { index: "lib/index.ts" } }),
  ]);
  chmodSync(join(dist, "cellwise.mjs"), 0o755);

  mkdirSync(join(dist, "fonts"), { recursive: true });
  for (const file of FONT_FILES) copyFileSync(join(root, "node_modules", file), join(dist, "fonts", basename(file)));
  copyFileSync(join(root, "node_modules", COUNTRIES), join(dist, basename(COUNTRIES)));
  // SQLite for GeoPackages finds its WebAssembly beside its own file, so it is copied and not bundled.
  copyFileSync(join(root, "node_modules", `${SQLITE}.js`), join(dist, "sql-wasm.cjs"));
  copyFileSync(join(root, "node_modules", `${SQLITE}.wasm`), join(dist, "sql-wasm.wasm"));
  // The pages serve the map's worker themselves, so that it needs no other host.
  copyFileSync(join(root, "node_modules", MAP_WORKER), join(root, "public", basename(MAP_WORKER)));
  const copied = [...FONT_FILES, COUNTRIES, SQLITE, MAP_WORKER].map((file) => `node_modules/${file}`);
  writeNotices([...Object.keys(metafile.inputs), ...copied]);
}

/**
 * The licences of the packages that these files came from.
 * @param {string[]} files
 */
function writeNotices(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  /** @type {Map<string, string[]>} */
  const packagesByLicence = new Map();
  for (const folder of folders) {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    const licence = file ? readFileSync(join(root, folder, file), "utf8") : "See the package for its licence.";
    packagesByLicence.set(licence, [...(packagesByLicence.get(licence) ?? []), folder.replace(/.*node_modules\//, "")]);
  }
  const notices = [...packagesByLicence].map(([licence, names]) => `# ${names.join(", ")}\n\n${licence}`);
  writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), notices.join("\n\n"));
}
