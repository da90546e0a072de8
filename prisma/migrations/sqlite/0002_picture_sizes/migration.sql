-- ADD COLUMN would put the sizes after the bytes, where reading them means reading the whole file.
CREATE TABLE "new_Media" (
    "userId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "sha256" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "width" INTEGER,
    "height" INTEGER,
    "bytes" BLOB NOT NULL,

    PRIMARY KEY ("userId", "name"),
    CONSTRAINT "Media_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Media" ("userId", "name", "sha256", "size", "bytes") SELECT "userId", "name", "sha256", "size", "bytes" FROM "Media";
DROP TABLE "Media";
ALTER TABLE "new_Media" RENAME TO "Media";
