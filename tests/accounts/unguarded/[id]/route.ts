export function GET() {
  return new Response("For officials only");
}
