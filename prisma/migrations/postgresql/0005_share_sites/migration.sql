-- AlterTable
ALTER TABLE "Share" ADD COLUMN     "includesSites" BOOLEAN NOT NULL DEFAULT false;
