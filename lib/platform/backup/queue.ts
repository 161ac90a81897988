/** Jobs are saved as the arguments of add_job, so that a backup outlives the queue's private tables. */

/** Those that wait, and those that were running, which start again. */
export const UNFINISHED_JOBS = `(
  SELECT job.task_identifier, stored.payload, job.queue_name, job.run_at, job.max_attempts, job.key, job.priority
  FROM graphile_worker.jobs job JOIN graphile_worker._private_jobs stored USING (id)
  WHERE job.attempts < job.max_attempts OR job.locked_at IS NOT NULL ORDER BY id
)`;

export const SAVED_JOBS = "saved_jobs";

export const CREATE_SAVED_JOBS = `
  CREATE TEMPORARY TABLE ${SAVED_JOBS} (
    task text, payload json, queue text, run_at timestamptz, max_attempts int, key text, priority int
  ) ON COMMIT DROP`;

export const QUEUE_SAVED_JOBS = `
  SELECT count(graphile_worker.add_job(
    identifier => task, payload => payload, queue_name => queue, run_at => run_at,
    max_attempts => max_attempts, job_key => key, priority => priority
  )) FROM ${SAVED_JOBS}`;
