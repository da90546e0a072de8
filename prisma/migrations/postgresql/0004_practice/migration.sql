-- CreateEnum
CREATE TYPE "PracticeResult" AS ENUM ('right', 'helped', 'missed', 'skipped');

-- CreateTable
CREATE TABLE "Practice" (
    "userId" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "courseId" TEXT NOT NULL,
    "exerciseId" TEXT NOT NULL,
    "result" "PracticeResult" NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Practice_pkey" PRIMARY KEY ("userId","id")
);

-- AddForeignKey
ALTER TABLE "Practice" ADD CONSTRAINT "Practice_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
