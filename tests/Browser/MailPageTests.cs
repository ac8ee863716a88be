using PathFleet.Harness;
using PathFleet.Lab.Mail;
using PathFleet.Storage.Access;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

public sealed class MailPageTests(Chromium chromium)
{
    [Fact]
    public async Task An_admin_sees_why_a_test_mail_failed_and_that_the_next_arrived()
    {
        await using var server = await SmtpServer.StartAsync("None", TestContext.Current.CancellationToken);
        await using var service = await TestService.StartAsync(
            null,
            ("PathFleet:Mail:Host", "127.0.0.1"),
            ("PathFleet:Mail:Port", server.Port),
            ("PathFleet:Mail:Security", "None"),
            ("PathFleet:Mail:From", "pathfleet@lab.test"));
        await using var admin = await chromium.SignInAsync(service, Role.Admin);

        await admin.GoAsync("/mail");
        await admin.Field("Address of admin1").FillAsync("unknown@lab.test");
        await admin.SubmitAsync("Set");
        await admin.SubmitAsync("Send a test");
        await admin.SeesAsync("No such mailbox");

        await admin.GoAsync("/account");
        await Expect(admin.Field("The weekly progress report")).ToBeCheckedAsync();
        await admin.Field("Address").FillAsync("admin1@lab.test");
        await admin.SubmitAsync("Save and send a test");
        await admin.SeesAsync("Accepted by 127.0.0.1");
        await Wait.UntilAsync(() => server.Messages.Count > 0);
        Assert.Equal(["admin1@lab.test"], Assert.Single(server.Messages).Recipients);
    }
}
