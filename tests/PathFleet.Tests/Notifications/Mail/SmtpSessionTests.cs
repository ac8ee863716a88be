using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Net;
using MimeKit;
using PathFleet.Lab;
using PathFleet.Lab.Mail;
using PathFleet.Notifications;
using PathFleet.Notifications.Mail;

namespace PathFleet.Tests.Notifications.Mail;

[Trait("Runs", "once")]
public sealed class SmtpSessionTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("StartTls", true)]
    [InlineData("Tls", true)]
    [InlineData("None", false)]
    public async Task Mail_arrives_with_each_kind_of_security_even_after_another_mailbox_was_refused(string security, bool isEncrypted)
    {
        await using var server = await SmtpServer.StartAsync(security, Cancellation);
        var settings = SettingsFor(server);
        settings.Security = Enum.Parse<MailSecurity>(security);
        settings.UserName = isEncrypted ? settings.UserName : null;
        await using var session = new SmtpSession(settings, TimeProvider.System);

        Assert.Equal("SMTP 550: 5.1.1 No such mailbox", (await SendAsync(session, "unknown@lab.test")).Description);
        Assert.True((await SendAsync(session, "user1@lab.test")).Delivered);

        await Harness.Wait.UntilAsync(() => server.Messages.Count > 0);
        Assert.Equal(isEncrypted, Assert.Single(server.Messages).Encrypted);
    }

    [Fact]
    public async Task Nothing_is_sent_to_a_server_that_cannot_prove_itself_and_each_failure_names_its_setting()
    {
        await using var server = await SmtpServer.StartAsync("StartTls", Cancellation);
        await using var misnamed = await SmtpServer.StartAsync("StartTls", Cancellation, IPAddress.Parse("127.0.0.2"));
        await using var plain = await SmtpServer.StartAsync("None", Cancellation);

        Assert.Contains("TLS failed", await FailureAsync(server, settings => settings.TrustedCertificates = null));
        Assert.Contains("TLS failed", await FailureAsync(server, settings => settings.TrustedCertificates = plain.CertificateFile));
        Assert.Contains("TLS failed", await FailureAsync(misnamed, _ => { }));
        Assert.Contains("Mail:Security", await FailureAsync(server, settings => settings.Security = MailSecurity.Tls));
        Assert.Contains("STARTTLS", await FailureAsync(plain, _ => { }));
        Assert.Contains("refused Mail:UserName", await FailureAsync(server, settings => settings.Password = "stale"));
        Assert.Contains("set Mail:UserName", await FailureAsync(server, settings => settings.UserName = null));
        Assert.Contains("connection", await FailureAsync(server, settings => settings.Port = Loopback.FreePort("127.0.0.1")));
    }

    [Fact]
    public async Task A_silent_server_is_given_up_on_once_for_all_of_a_turns_mail()
    {
        await using var silent = new SilentListener();
        var settings = new MailSettings { Host = silent.Address, Port = silent.Port, Timeout = TimeSpan.FromMilliseconds(300) };
        await using var session = new SmtpSession(settings, TimeProvider.System);

        var first = await SendAsync(session, "user1@lab.test");

        Assert.StartsWith("No reply", first.Description);
        Assert.Same(first, await SendAsync(session, "user2@lab.test"));
    }

    [Fact]
    public void Settings_that_cannot_work_or_would_expose_the_password_are_refused()
    {
        var settings = new MailSettings { Host = "mail.lab.test:25", From = "pathfleet", Security = MailSecurity.None, Password = "secret" };

        var errors = settings.Validate(new ValidationContext(settings)).Select(error => error.ErrorMessage!.Split(' ')[0]);

        Assert.Equal(["Host", "From", "UserName", "A"], errors);
    }

    private static MailSettings SettingsFor(SmtpServer server) => new()
    {
        Host = "127.0.0.1",
        Port = int.Parse(server.Port, CultureInfo.InvariantCulture),
        TrustedCertificates = server.CertificateFile,
        UserName = "pathfleet",
        Password = SmtpServer.Password,
        Timeout = Harness.Wait.Limit,
    };

    private static async Task<string> FailureAsync(SmtpServer server, Action<MailSettings> spoil)
    {
        var settings = SettingsFor(server);
        spoil(settings);
        await using var session = new SmtpSession(settings, TimeProvider.System);
        var result = await SendAsync(session, "user1@lab.test");
        Assert.False(result.Delivered);
        return result.Description;
    }

    private static async Task<AttemptResult> SendAsync(SmtpSession session, string address)
    {
        using var mail = new MimeMessage([MailboxAddress.Parse("pathfleet@lab.test")], [MailboxAddress.Parse(address)], "Test", new TextPart("plain") { Text = "Test" });
        return await session.SendAsync(mail);
    }
}
