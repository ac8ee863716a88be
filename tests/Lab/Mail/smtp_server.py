"""aiosmtpd on loopback. Prints each message as Python's own parser reads it, and ends when its standard input closes."""
import asyncio
import email
import email.policy
import json
import ssl
import sys

from aiosmtpd.smtp import SMTP, AuthResult

security, certificate, password = sys.argv[1:]
tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
tls.load_cert_chain(certificate)


class Mailbox:
    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("unknown@"):
            return "550 5.1.1 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        received = {
            "recipients": envelope.rcpt_tos,
            "headers": {name: str(value) for name, value in message.items()},
            "body": message.get_body(("plain",)).get_content(),
            "attachments": {part.get_filename(): part.get_content() for part in message.iter_attachments()},
            "encrypted": server.transport.get_extra_info("ssl_object") is not None,
        }
        print(json.dumps(received), flush=True)
        return "250 OK"


def authenticate(server, session, envelope, mechanism, given):
    return AuthResult(success=given.password == password.encode(), handled=False)


def converse():
    # aiosmtpd counts only STARTTLS as encryption, so it must not ask for more on a port that is encrypted from the start.
    starts_tls = security == "StartTls"
    return SMTP(Mailbox(), hostname="mail.lab.test", tls_context=tls if starts_tls else None, require_starttls=starts_tls,
                authenticator=authenticate, auth_required=security != "None", auth_require_tls=starts_tls)


async def main():
    loop = asyncio.get_running_loop()
    server = await loop.create_server(converse, "127.0.0.1", 0, ssl=tls if security == "Tls" else None)
    print("Listening on", server.sockets[0].getsockname()[1], flush=True)
    await loop.run_in_executor(None, sys.stdin.read)


asyncio.run(main())
