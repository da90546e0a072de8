-- AlterTable
ALTER TABLE "Link" ADD COLUMN     "makerId" TEXT;

-- AlterTable
ALTER TABLE "Draft" DROP CONSTRAINT "Draft_pkey",
ADD COLUMN     "basedOn" TEXT NOT NULL DEFAULT '{}',
ADD COLUMN     "editId" TEXT NOT NULL DEFAULT '',
ADD CONSTRAINT "Draft_pkey" PRIMARY KEY ("userId", "courseId", "exerciseId", "editId");

-- AlterTable
ALTER TABLE "Snippet" DROP CONSTRAINT "Snippet_pkey",
ADD COLUMN     "basedOn" TEXT NOT NULL DEFAULT '{}',
ADD COLUMN     "editId" TEXT NOT NULL DEFAULT '',
ADD CONSTRAINT "Snippet_pkey" PRIMARY KEY ("userId", "id", "editId");

-- AlterTable
ALTER TABLE "StoredCourse" ADD COLUMN "renames" TEXT NOT NULL DEFAULT '[]';

-- AlterTable
ALTER TABLE "Attempt" ADD COLUMN "isMerged" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "EditTime" (
    "userId" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "part" TEXT NOT NULL,
    "atMs" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "EditTime_pkey" PRIMARY KEY ("userId","subject","part")
);

-- AddForeignKey
ALTER TABLE "EditTime" ADD CONSTRAINT "EditTime_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
