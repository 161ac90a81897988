-- These triggers hold the line on what may never change, whatever the application asks for.
-- Only the "Election" row decides whether an election can be deleted. Its other rows then go by
-- cascade, which the triggers below recognise by the parent being gone.

CREATE FUNCTION refuse(reason text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '%', reason USING ERRCODE = 'check_violation';
END $$;

CREATE FUNCTION status_of(election uuid) RETURNS "ElectionStatus" LANGUAGE sql STABLE AS $$
  SELECT status FROM "Election" WHERE id = election
$$;

CREATE FUNCTION election_of(contest uuid) RETURNS uuid LANGUAGE sql STABLE AS $$
  SELECT "electionId" FROM "Contest" WHERE id = contest
$$;

CREATE FUNCTION guard_election() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  set_once constant text[] :=
    ARRAY['seed', 'closedAt', 'paperCompleteAt', 'unsealedAt', 'countedAt', 'certifiedAt'];
  changed text;
BEGIN
  IF TG_OP = 'DELETE' THEN
    IF NOT (OLD.status = 'draft' OR OLD.purpose <> 'binding' OR (OLD."countOnly" AND OLD.status = 'closed')) THEN
      PERFORM refuse('An opened election cannot be deleted');
    END IF;
    RETURN OLD;
  END IF;

  IF NEW.status <> OLD.status AND NEW.status <> (CASE OLD.status
    WHEN 'draft' THEN CASE WHEN OLD."countOnly" THEN 'closed' ELSE 'open' END
    WHEN 'open' THEN 'closed'
    WHEN 'closed' THEN 'counted'
    ELSE 'certified' END)::"ElectionStatus"
  THEN
    PERFORM refuse(format('An election cannot go from %s to %s', OLD.status, NEW.status));
  END IF;
  IF OLD.status = 'draft' THEN
    RETURN NEW;
  END IF;

  FOR changed IN
    SELECT key FROM jsonb_each(to_jsonb(OLD)) WHERE value <> to_jsonb(NEW) -> key AND key <> 'status'
  LOOP
    CONTINUE WHEN changed = ANY (set_once) AND to_jsonb(OLD) -> changed = 'null' AND NEW.status <> 'open';
    CONTINUE WHEN changed = 'closesAt' AND OLD.status = 'open'
      AND clock_timestamp() < OLD."closesAt" AND OLD."closesAt" < NEW."closesAt";
    PERFORM refuse(format('An opened election''s %s cannot change', changed));
  END LOOP;
  RETURN NEW;
END $$;
CREATE TRIGGER guard BEFORE UPDATE OR DELETE ON "Election" FOR EACH ROW EXECUTE FUNCTION guard_election();

CREATE FUNCTION guard_contest() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF status_of(OLD."electionId") <> 'draft' OR status_of(NEW."electionId") <> 'draft' THEN
    PERFORM refuse('An opened election''s contests cannot change');
  END IF;
  RETURN coalesce(NEW, OLD);
END $$;
CREATE TRIGGER guard BEFORE INSERT OR UPDATE OR DELETE ON "Contest"
  FOR EACH ROW EXECUTE FUNCTION guard_contest();

CREATE FUNCTION is_sealed(election uuid) RETURNS boolean LANGUAGE sql STABLE AS $$
  SELECT "unsealedAt" IS NULL FROM "Election" WHERE id = election
$$;

CREATE FUNCTION guard_candidate() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  -- A withdrawal is the one change allowed, and only until the envelopes are opened.
  IF TG_OP = 'UPDATE' AND OLD."withdrawnAt" IS NULL AND is_sealed(election_of(OLD."contestId"))
    AND to_jsonb(NEW) - 'withdrawnAt' = to_jsonb(OLD) - 'withdrawnAt'
  THEN
    RETURN NEW;
  END IF;
  IF status_of(election_of(OLD."contestId")) <> 'draft' OR status_of(election_of(NEW."contestId")) <> 'draft' THEN
    PERFORM refuse('An opened election''s candidates cannot change');
  END IF;
  RETURN coalesce(NEW, OLD);
END $$;
CREATE TRIGGER guard BEFORE INSERT OR UPDATE OR DELETE ON "Candidate"
  FOR EACH ROW EXECUTE FUNCTION guard_candidate();

CREATE FUNCTION guard_voter() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF status_of(OLD."electionId") <> 'draft' AND (TG_OP = 'DELETE'
    OR (NEW.id, NEW."electionId", NEW."group", NEW.weight)
      IS DISTINCT FROM (OLD.id, OLD."electionId", OLD."group", OLD.weight)
    OR (NEW."votedOnPaperAt" IS DISTINCT FROM OLD."votedOnPaperAt" AND NOT is_sealed(OLD."electionId")))
  THEN
    PERFORM refuse('An opened election''s voters cannot be removed, regrouped or reweighted');
  END IF;
  RETURN coalesce(NEW, OLD);
END $$;
CREATE TRIGGER guard BEFORE UPDATE OR DELETE ON "Voter" FOR EACH ROW EXECUTE FUNCTION guard_voter();

CREATE FUNCTION guard_cast() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF status_of(NEW."electionId") <> 'open' OR status_of(OLD."electionId") <> 'open' THEN
    PERFORM refuse('A ballot cannot be cast unless voting is open');
  END IF;
  RETURN NEW;
END $$;
CREATE TRIGGER guard_cast BEFORE INSERT OR UPDATE ON "Envelope" FOR EACH ROW EXECUTE FUNCTION guard_cast();
CREATE TRIGGER guard_cast BEFORE INSERT ON "Receipt" FOR EACH ROW EXECUTE FUNCTION guard_cast();

CREATE FUNCTION guard_envelope() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF status_of(OLD."electionId") <> 'certified' THEN
    PERFORM refuse('An envelope cannot be erased until the result is certified');
  END IF;
  RETURN OLD;
END $$;
CREATE TRIGGER guard BEFORE DELETE ON "Envelope" FOR EACH ROW EXECUTE FUNCTION guard_envelope();

CREATE FUNCTION guard_secret() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF is_sealed(OLD."electionId") THEN
    PERFORM refuse('An election''s key cannot be deleted until its envelopes are opened');
  END IF;
  RETURN OLD;
END $$;
CREATE TRIGGER guard BEFORE DELETE ON "ElectionSecret" FOR EACH ROW EXECUTE FUNCTION guard_secret();

-- Once for each statement, since a count stores millions of rows.
CREATE FUNCTION guard_new_ballots() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (
    SELECT FROM (SELECT DISTINCT "contestId" FROM added) AS contests
    JOIN "Election" ON id = election_of("contestId")
    WHERE status <> 'closed' OR "unsealedAt" IS NOT NULL
  ) THEN
    PERFORM refuse('Readable ballots cannot be stored before the close, or added afterwards');
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER guard_new AFTER INSERT ON "Ballot" REFERENCING NEW TABLE AS added
  FOR EACH STATEMENT EXECUTE FUNCTION guard_new_ballots();

-- The argument names the column that leads to the election.
CREATE FUNCTION keep_for_ever() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'DELETE' THEN
    IF TG_ARGV[0] = 'electionId' THEN
      IF status_of(OLD."electionId") IS NULL THEN RETURN OLD; END IF;
    ELSIF status_of(election_of(OLD."contestId")) IS NULL THEN
      RETURN OLD;
    END IF;
  END IF;
  PERFORM refuse(format('Rows of %s cannot be edited or deleted', TG_TABLE_NAME));
  RETURN NULL;
END $$;
CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON "Receipt" FOR EACH ROW EXECUTE FUNCTION keep_for_ever('electionId');
CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON "LogEntry" FOR EACH ROW EXECUTE FUNCTION keep_for_ever('electionId');
CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON "Ballot" FOR EACH ROW EXECUTE FUNCTION keep_for_ever('contestId');
CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON "Draw" FOR EACH ROW EXECUTE FUNCTION keep_for_ever('contestId');
CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON "Result" FOR EACH ROW EXECUTE FUNCTION keep_for_ever('contestId');
CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON "Vacancy" FOR EACH ROW EXECUTE FUNCTION keep_for_ever('contestId');

-- TRUNCATE skips row triggers. The tables that these refer to cannot be truncated without them.
CREATE TRIGGER keep_all BEFORE TRUNCATE ON "Candidate" EXECUTE FUNCTION keep_for_ever();
CREATE TRIGGER keep_all BEFORE TRUNCATE ON "ElectionSecret" EXECUTE FUNCTION keep_for_ever();
CREATE TRIGGER keep_all BEFORE TRUNCATE ON "Envelope" EXECUTE FUNCTION keep_for_ever();
CREATE TRIGGER keep_all BEFORE TRUNCATE ON "Receipt" EXECUTE FUNCTION keep_for_ever();
CREATE TRIGGER keep_all BEFORE TRUNCATE ON "LogEntry" EXECUTE FUNCTION keep_for_ever();
CREATE TRIGGER keep_all BEFORE TRUNCATE ON "Ballot" EXECUTE FUNCTION keep_for_ever();
CREATE TRIGGER keep_all BEFORE TRUNCATE ON "Draw" EXECUTE FUNCTION keep_for_ever();
CREATE TRIGGER keep_all BEFORE TRUNCATE ON "Result" EXECUTE FUNCTION keep_for_ever();
CREATE TRIGGER keep_all BEFORE TRUNCATE ON "Vacancy" EXECUTE FUNCTION keep_for_ever();
