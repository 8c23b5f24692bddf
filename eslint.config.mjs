import nextVitals from "eslint-config-next/core-web-vitals";
import nextTypescript from "eslint-config-next/typescript";
import { defineConfig, globalIgnores } from "eslint/config";

/** Each imports only from those before it. Folders that share a place do not import each other. */
const LAYERS = [
  ["lib/models"],
  ["lib/common"],
  ["lib/scenario"],
  ["lib/analysis"],
  ["lib/narrative"],
  ["lib/import", "lib/report"],
  ["lib/index.ts"],
  ["lib/store"],
  ["lib/jobs"],
  ["lib/server"],
  ["lib/cli"],
  ["app"],
];

const zones = LAYERS.flatMap((layer, position) =>
  layer.map((target) => ({
    target,
    from: LAYERS.slice(position)
      .flat()
      .filter((other) => other !== target),
    message: "See the order of the folders in docs/architecture.md.",
  })),
).filter(({ from }) => from.length > 0);

/** A test holds this list to lib/models/transport/protocols.ts. */
const PROTOCOL_ID = "Literal[value=/^(ideal|tcp|tcp-nc|padhye|cubic|bbr)$/]";
const SEARCH = "CallExpression[callee.property.name=/^(includes|indexOf|lastIndexOf|has)$/]";

const COMPARISONS_WITH_A_PROTOCOL_ID = [
  `:matches(BinaryExpression, SwitchCase, ${SEARCH}) > ${PROTOCOL_ID}`,
  `${SEARCH} > MemberExpression > ArrayExpression > ${PROTOCOL_ID}`,
];

export default defineConfig([
  globalIgnores([".next", "dist", "lib/store/generated", "test-results", "next-env.d.ts", "public"]),
  nextVitals,
  nextTypescript,
  {
    rules: {
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_$" }],
    },
  },
  {
    files: ["{app,lib,bench}/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["{app,lib}/**"],
    rules: {
      "import/no-restricted-paths": ["error", { zones }],
    },
  },
  {
    files: ["{app,lib}/**"],
    ignores: ["lib/models/transport/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        ...COMPARISONS_WITH_A_PROTOCOL_ID.map((selector) => ({
          selector,
          message: "Ask the protocol what it does, through a trait of `Protocol` such as `isYardstick` or `coding`.",
        })),
      ],
    },
  },
  {
    files: ["app/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          name: "nuqs",
          importNames: ["useQueryState", "useQueryStates"],
          message: "Import it from @/app/_client/use-query-state, which writes the address at once.",
        },
      ],
    },
  },
  {
    files: ["lib/models/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "^(?!\\./|@stdlib/|(flatqueue|flatbush|point-in-polygon-hao)$|@/lib/models/)",
              message:
                "The models are pure: they import only each other, @stdlib, a priority queue and plane geometry.",
            },
          ],
        },
      ],
      "no-restricted-globals": ["error", "Date", "performance", "process", "fetch"],
      "no-restricted-properties": ["error", { object: "Math", property: "random", message: "Pass a Random in." }],
    },
  },
]);
