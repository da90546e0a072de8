-- AlterTable
ALTER TABLE "Link" ADD COLUMN "makerId" TEXT;

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_Draft" (
    "userId" TEXT NOT NULL,
    "courseId" TEXT NOT NULL,
    "exerciseId" TEXT NOT NULL,
    "editId" TEXT NOT NULL DEFAULT '',
    "basedOn" TEXT NOT NULL DEFAULT '{}',
    "answer" TEXT NOT NULL,
    "variant" INTEGER NOT NULL,
    "at" DATETIME NOT NULL,

    PRIMARY KEY ("userId", "courseId", "exerciseId", "editId"),
    CONSTRAINT "Draft_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Draft" ("answer", "at", "courseId", "exerciseId", "userId", "variant") SELECT "answer", "at", "courseId", "exerciseId", "userId", "variant" FROM "Draft";
DROP TABLE "Draft";
ALTER TABLE "new_Draft" RENAME TO "Draft";
CREATE TABLE "new_Snippet" (
    "userId" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "editId" TEXT NOT NULL DEFAULT '',
    "basedOn" TEXT NOT NULL DEFAULT '{}',
    "title" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "stdin" TEXT NOT NULL,
    "isDeleted" BOOLEAN NOT NULL,
    "at" DATETIME NOT NULL,

    PRIMARY KEY ("userId", "id", "editId"),
    CONSTRAINT "Snippet_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Snippet" ("at", "id", "isDeleted", "source", "stdin", "title", "userId") SELECT "at", "id", "isDeleted", "source", "stdin", "title", "userId" FROM "Snippet";
DROP TABLE "Snippet";
ALTER TABLE "new_Snippet" RENAME TO "Snippet";
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

-- AlterTable
ALTER TABLE "StoredCourse" ADD COLUMN "renames" TEXT NOT NULL DEFAULT '[]';

-- AlterTable
ALTER TABLE "Attempt" ADD COLUMN "isMerged" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "EditTime" (
    "userId" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "part" TEXT NOT NULL,
    "atMs" REAL NOT NULL,

    PRIMARY KEY ("userId", "subject", "part"),
    CONSTRAINT "EditTime_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
