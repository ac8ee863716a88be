// oidc-provider on loopback, signing in whoever the test names. It ends when its standard input closes.
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import Provider from 'oidc-provider';

const server = createServer();
await new Promise(listening => server.listen(0, '127.0.0.1', listening));
const issuer = `http://127.0.0.1:${server.address().port}`;

let person;
let provider;

function register(client) {
  provider = new Provider(issuer, {
    clients: [{ ...client, token_endpoint_auth_method: 'client_secret_post' }],
    claims: { openid: ['sub'], profile: ['preferred_username', 'email', 'groups', 'hasgroups'] },
    // Claims go into the ID token, where Entra ID puts them.
    conformIdTokenClaims: false,
    cookies: { keys: ['only for tests'] },
    features: { devInteractions: { enabled: false }, pushedAuthorizationRequests: { enabled: true } },
    findAccount: (_, accountId) => ({ accountId, claims: () => person }),
  });
}

async function signIn(request, response) {
  const { params } = await provider.interactionDetails(request, response);
  const grant = new provider.Grant({ accountId: person.sub, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  await provider.interactionFinished(request, response, { login: { accountId: person.sub }, consent: { grantId: await grant.save() } });
}

server.on('request', async (request, response) => {
  if (request.url === '/lab/client') {
    register(await json(request));
    response.end();
  } else if (request.url === '/lab/person') {
    person = await json(request);
    response.end();
  } else if (request.url.startsWith('/interaction/')) {
    await signIn(request, response);
  } else {
    await provider.callback()(request, response);
  }
});

process.stdin.on('end', () => process.exit()).resume();
console.log(`Listening on ${issuer}`);
