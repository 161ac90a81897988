import { createTransport } from "nodemailer";
import { parseConnectionUrl } from "nodemailer/lib/shared/index.js";
import { baseUrl, config } from "./config";
import { Refusal } from "./refusal";

export interface Mail {
  to: string;
  subject: string;
  text: string;
  /** Gives a repeat the same Message-ID, so that the reader's mail program can drop it. */
  id?: string;
  /** Strings in the text that an error must not repeat. */
  secrets?: readonly string[];
}

/** "permanent" and "temporary" are about one message. "server" would befall any message. */
export type MailFault = "permanent" | "temporary" | "server";

export class MailFailure extends Refusal {
  constructor(
    readonly fault: MailFault,
    /** The server's answer, fit to store and show. */
    readonly reason: string,
  ) {
    super("unavailable", "mail-not-sent", `The message was not sent: ${reason}`);
  }
}

export interface Mailer {
  /** Rejects with a `MailFailure`. */
  send(mail: Mail): Promise<void>;
  close(): void;
}

interface SmtpError extends Error {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

const SERVER_CLOSING = 421;
const SIGN_IN_REQUIRED = 530;
const MAX_REASON_LENGTH = 300;

export function mailConfigured(): boolean {
  return config().smtpUrl !== undefined;
}

export function noMailServer(): Refusal {
  const message = "This server cannot send mail. Its operator can set SMTP_URL to change that.";
  return new Refusal("unavailable", "no-mail-server", message);
}

/** Users' text on one line, with nothing in it that could pass for a line of ours. */
export function oneLine(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

function faultOf({ code, command, responseCode = 0 }: SmtpError): MailFault {
  const aboutMessage = (code === "EENVELOPE" || code === "EMESSAGE") && command !== "MAIL FROM";
  if (!aboutMessage || responseCode === SERVER_CLOSING || responseCode === SIGN_IN_REQUIRED) return "server";
  return responseCode >= 400 && responseCode < 500 ? "temporary" : "permanent";
}

/** A spam filter may quote the message that it refuses, so our links and the secrets are taken out. */
function reasonOf(error: SmtpError, secrets: readonly string[] = []): string {
  let reason = oneLine(error.response || error.message);
  for (const secret of secrets) reason = reason.replace(new RegExp(literally(secret), "gi"), "…");
  const ourLinks = new RegExp(`\\S*${literally(new URL(baseUrl()).host)}(/|%2F)\\S*`, "gi");
  return reason.replace(ourLinks, "[link]").slice(0, MAX_REASON_LENGTH).toWellFormed();
}

function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Connects when first used, and keeps up to `connections` open until it is closed. */
export function openMailer(connections: number): Mailer {
  const { smtpUrl, mailFrom } = config();
  if (!smtpUrl) throw noMailServer();
  const domain = new URL(baseUrl()).hostname;
  const transport = createTransport({
    connectionTimeout: 15_000,
    greetingTimeout: 15_000,
    socketTimeout: 60_000,
    ...parseConnectionUrl(smtpUrl),
    pool: true,
    maxConnections: connections,
    // The caller decides what is tried again.
    ...{ maxRequeues: 0 },
    // The library's own log would print whole messages.
    logger: false,
    debug: false,
  });
  return {
    async send({ to, subject, text, id, secrets }: Mail): Promise<void> {
      try {
        await transport.sendMail({
          from: mailFrom ?? { name: "Plenum", address: `plenum@${domain}` },
          // As a string it would be read as a list of addresses.
          to: { name: "", address: to },
          // A mail program would decode "=?…?=" in a subject as an encoded word.
          subject: oneLine(subject).replaceAll("=?", "=\u2060?"),
          text: text.toWellFormed().replaceAll("\0", ""),
          messageId: id && `<${id}@${domain}>`,
          headers: { "Auto-Submitted": "auto-generated" },
        });
      } catch (error) {
        throw new MailFailure(faultOf(error as SmtpError), reasonOf(error as SmtpError, secrets));
      }
    },
    close: () => transport.close(),
  };
}

/** Sends one message now, with no retry. Rejects with a `Refusal` that gives the reason. */
export async function sendMail(mail: Mail): Promise<void> {
  const mailer = openMailer(1);
  await mailer.send(mail).finally(() => mailer.close());
}
