import { OAuth2Server } from "oauth2-mock-server";

/** An OpenID Connect provider on loopback. It asks nothing, and signs in whoever `signInAs` last named. */
export async function startOidcProvider() {
  const server = new OAuth2Server();
  await server.issuer.keys.generate("RS256");
  await server.start(0, "127.0.0.1");
  server.issuer.url = `http://127.0.0.1:${server.address().port}`;
  let claims = {};
  server.service.on("beforeTokenSigning", (token) => Object.assign(token.payload, claims));
  server.service.on("beforeUserinfo", (response) => (response.body = claims));
  return {
    /** For Plenum, whose button then reads "Sign in with Town Hall". */
    settings: {
      PLENUM_OIDC_ISSUER: server.issuer.url,
      PLENUM_OIDC_CLIENT_ID: "plenum",
      PLENUM_OIDC_CLIENT_SECRET: "secret",
      PLENUM_OIDC_NAME: "Town Hall",
    },
    signInAs(email: string, overrides: object = {}) {
      claims = { sub: `subject-${email}`, email, email_verified: true, ...overrides };
    },
    stop: () => server.stop(),
  };
}
