-- CreateTable
CREATE TABLE "FrozenRules" (
    "electionId" UUID NOT NULL,
    "document" TEXT NOT NULL,

    CONSTRAINT "FrozenRules_pkey" PRIMARY KEY ("electionId")
);

-- CreateTable
CREATE TABLE "Commitment" (
    "electionId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "Commitment_pkey" PRIMARY KEY ("electionId","name")
);

-- AddForeignKey
ALTER TABLE "FrozenRules" ADD CONSTRAINT "FrozenRules_electionId_fkey" FOREIGN KEY ("electionId") REFERENCES "Election"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Commitment" ADD CONSTRAINT "Commitment_electionId_fkey" FOREIGN KEY ("electionId") REFERENCES "Election"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON "FrozenRules" FOR EACH ROW EXECUTE FUNCTION keep_for_ever('electionId');
CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON "Commitment" FOR EACH ROW EXECUTE FUNCTION keep_for_ever('electionId');
CREATE TRIGGER keep_all BEFORE TRUNCATE ON "FrozenRules" EXECUTE FUNCTION keep_for_ever();
CREATE TRIGGER keep_all BEFORE TRUNCATE ON "Commitment" EXECUTE FUNCTION keep_for_ever();
