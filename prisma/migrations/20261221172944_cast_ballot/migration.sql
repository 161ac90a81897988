-- A whole cast in one round trip. Each statement of a volatile function sees what was committed before
-- it began, so those after the locks see a close, an extension or a new code that got there first.
-- Plans are kept, and one made while the box is nearly empty would go on scanning it as it fills.
CREATE FUNCTION cast_ballot(
  election_id uuid, voter_id uuid, code_hash text, envelope bytea, key_hash text,
  OUT outcome text, OUT receipt "Receipt", OUT voter "Voter"
) LANGUAGE plpgsql VOLATILE SET enable_seqscan = off AS $$
DECLARE
  instant timestamptz;
BEGIN
  -- These hold off the close, an extension and this voter's other casts, and nobody else.
  PERFORM pg_advisory_xact_lock_shared(hashtextextended(election_id::text, 0));
  SELECT * INTO voter FROM "Voter" WHERE id = voter_id AND "codeHash" = code_hash FOR NO KEY UPDATE;
  IF NOT FOUND THEN
    outcome := 'unknown-code';
    RETURN;
  END IF;

  IF key_hash IS NOT NULL THEN
    SELECT * INTO receipt FROM "Receipt" WHERE "voterId" = voter_id AND "idempotencyHash" = key_hash;
    IF FOUND THEN
      outcome := 'repeated';
      RETURN;
    END IF;
  END IF;

  -- The rule of votingAt in lib/elections/clock.ts.
  instant := date_trunc('milliseconds', clock_timestamp());
  SELECT CASE
    WHEN status = 'draft' THEN 'not-open'
    WHEN status <> 'open' OR instant >= "closesAt" THEN 'closed'
    WHEN instant < "opensAt" THEN 'not-open'
    ELSE 'stored' END
  INTO STRICT outcome FROM "Election" WHERE id = election_id;
  IF outcome <> 'stored' THEN
    RETURN;
  END IF;

  INSERT INTO "Envelope" ("electionId", "voterId", sealed) VALUES (election_id, voter_id, envelope)
  ON CONFLICT ("electionId", "voterId") DO UPDATE SET sealed = excluded.sealed;
  INSERT INTO "Receipt" (hash, "electionId", "voterId", sequence, "idempotencyHash", "codeExported", "castAt")
  VALUES (
    encode(sha256(envelope), 'hex'), election_id, voter_id,
    (SELECT count(*) + 1 FROM "Receipt" WHERE "voterId" = voter_id),
    key_hash, voter."codeExportedAt" IS NOT NULL, instant
  ) RETURNING * INTO receipt;
END $$;
