-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_Share" (
    "token" TEXT NOT NULL PRIMARY KEY,
    "scenarioId" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "includesSites" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" DATETIME NOT NULL,
    CONSTRAINT "Share_scenarioId_revision_fkey" FOREIGN KEY ("scenarioId", "revision") REFERENCES "Revision" ("scenarioId", "number") ON DELETE RESTRICT ON UPDATE CASCADE
);
INSERT INTO "new_Share" ("createdAt", "revision", "scenarioId", "token") SELECT "createdAt", "revision", "scenarioId", "token" FROM "Share";
DROP TABLE "Share";
ALTER TABLE "new_Share" RENAME TO "Share";
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;
