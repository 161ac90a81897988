import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { sendTestMail } from "@/lib/voters/mail";

export const POST = endpoint(({ actor, id }) => sendTestMail(actor, id));

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
