-- AlterTable
ALTER TABLE "Trustee" ADD COLUMN     "collectedAt" TIMESTAMPTZ(3),
ADD COLUMN     "linkShown" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "PaperBatch" ADD COLUMN     "contestId" UUID NOT NULL,
ADD COLUMN     "fileDigest" TEXT,
ADD COLUMN     "weight" INTEGER NOT NULL DEFAULT 1;

CREATE FUNCTION takes_paper(election uuid) RETURNS boolean LANGUAGE sql STABLE AS $$
  SELECT "acceptsPaper" AND status IN ('open', 'closed') AND "unsealedAt" IS NULL
    AND NOT EXISTS (SELECT FROM "CountRun" WHERE "electionId" = election)
  FROM "Election" WHERE id = election
$$;

CREATE FUNCTION guard_paper_batch() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'INSERT' THEN
    IF takes_paper(NEW."electionId") AND election_of(NEW."contestId") = NEW."electionId" THEN RETURN NEW; END IF;
  ELSIF TG_OP = 'DELETE' THEN
    IF status_of(OLD."electionId") IS NULL THEN RETURN OLD; END IF;
  ELSIF takes_paper(OLD."electionId") THEN
    IF OLD."voidedAt" IS NULL AND to_jsonb(NEW) - 'voidedAt' = to_jsonb(OLD) - 'voidedAt' THEN RETURN NEW; END IF;
  ELSIF NOT is_sealed(OLD."electionId") THEN
    IF NEW.sealed IS NULL AND to_jsonb(NEW) - 'sealed' = to_jsonb(OLD) - 'sealed' THEN RETURN NEW; END IF;
  END IF;
  PERFORM refuse('Paper ballots cannot be edited, nor entered or voided once the count has started');
  RETURN NULL;
END $$;
CREATE TRIGGER guard BEFORE INSERT OR UPDATE OR DELETE ON "PaperBatch"
  FOR EACH ROW EXECUTE FUNCTION guard_paper_batch();

CREATE FUNCTION guard_paper_mark() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM "CountRun" WHERE "electionId" = OLD."electionId") THEN
    PERFORM refuse('A mark of voting on paper cannot change once the count has started');
  END IF;
  RETURN NEW;
END $$;
CREATE TRIGGER guard_paper_mark BEFORE UPDATE ON "Voter" FOR EACH ROW
  WHEN (NEW."votedOnPaperAt" IS DISTINCT FROM OLD."votedOnPaperAt") EXECUTE FUNCTION guard_paper_mark();

-- After opening, a trustee may get a new link, and return their share while the count waits for it.
CREATE FUNCTION guard_trustee() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  changeable text[] := ARRAY['linkHash'];
BEGIN
  IF coalesce(status_of(OLD."electionId"), 'draft') = 'draft'
    AND coalesce(status_of(NEW."electionId"), 'draft') = 'draft'
  THEN
    RETURN coalesce(NEW, OLD);
  END IF;
  IF TG_OP = 'UPDATE' THEN
    IF NOT is_sealed(OLD."electionId") THEN
      IF NEW."wrappedShare" IS NULL THEN changeable := ARRAY['linkHash', 'wrappedShare']; END IF;
    ELSIF status_of(OLD."electionId") = 'closed' AND OLD."returnedAt" IS NULL THEN
      changeable := ARRAY['linkHash', 'wrappedShare', 'returnedAt'];
    END IF;
    IF to_jsonb(NEW) - changeable = to_jsonb(OLD) - changeable THEN RETURN NEW; END IF;
  END IF;
  PERFORM refuse('An opened election''s trustees cannot change');
  RETURN NULL;
END $$;
CREATE TRIGGER guard BEFORE INSERT OR UPDATE OR DELETE ON "Trustee" FOR EACH ROW EXECUTE FUNCTION guard_trustee();

CREATE TRIGGER keep_all BEFORE TRUNCATE ON "PaperBatch" EXECUTE FUNCTION keep_for_ever();
CREATE TRIGGER keep_all BEFORE TRUNCATE ON "Trustee" EXECUTE FUNCTION keep_for_ever();
