-- CreateIndex
CREATE INDEX "Ballot_tracker_idx" ON "Ballot"("tracker");
