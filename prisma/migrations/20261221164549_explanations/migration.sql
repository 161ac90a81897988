-- CreateTable
CREATE TABLE "Explanation" (
    "contestId" UUID NOT NULL,
    "stage" INTEGER NOT NULL,
    "figures" JSON,
    "publicFigures" JSON,
    "comparisons" JSON,
    "failed" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Explanation_pkey" PRIMARY KEY ("contestId","stage")
);

-- AddForeignKey
ALTER TABLE "Explanation" ADD CONSTRAINT "Explanation_contestId_stage_fkey" FOREIGN KEY ("contestId", "stage") REFERENCES "Result"("contestId", "stage") ON DELETE CASCADE ON UPDATE CASCADE;
