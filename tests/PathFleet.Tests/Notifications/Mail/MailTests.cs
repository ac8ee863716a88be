using System.Net;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Lab.Mail;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Tests.Notifications.Mail;

public sealed class MailTests
{
    [Fact]
    [Trait("Runs", "once")]
    public async Task Approvers_hear_of_others_changes_and_the_author_of_their_own_halt()
    {
        var fleet = new SimulatedFleet(new SimulatedHost("web01"), new SimulatedHost("web02"));
        await using var site = await MailSite.StartAsync(services => services.AddSingleton<IHostConnector>(fleet));
        var author = await site.AddUserAsync("author", Role.Approver);
        var approver = await site.AddUserAsync("approver", Role.Approver);
        await site.AddUserAsync("operator", Role.Operator);
        await site.AddUserAsync("declined", Role.Approver, "drift-alarm");
        await site.AddUserAsync("left", Role.Approver);
        await author.PostAsync("hosts/import", "web01\nweb02");

        var drafted = await author.PostAsync("changes", """
            {"title": "Java 8 -> 17", "all": true, "fixes": [{"kind": "add", "entry": "C:\\Agent"}],
             "rollout": {"waves": ["1", "100%"], "pauseSeconds": 3600}}
            """);
        var change = $"changes/{drafted["id"]}";
        await approver.ApproveAsync(change);
        await author.PostAsync($"{change}/apply");
        await approver.PostAsync($"{change}/halt", new { reason = "wrong hosts" });
        await author.WaitForStateAsync(change, "halted");
        (await site.Admin.SendAsync(HttpMethod.Patch, "users/left", new { disabled = true })).Success();
        await site.PassAsync(minutes: 31);

        Assert.Equal(["approver change-awaiting-approval delivered", "author change-halted delivered"], await site.OutcomesAsync());
        var mails = (await site.WaitForAsync(2)).ToDictionary(mail => mail.Recipients.Single());
        Assert.StartsWith("[PathFleet] Change 1, Java 8 -> 17, awaits approval", mails["approver@lab.test"].Subject);
        Assert.Contains("wrong hosts", mails["author@lab.test"].Body);
        Assert.Contains("https://fleet.lab.test/changes/1", mails["author@lab.test"].Body);
    }

    [Fact]
    [Trait("Runs", "once")]
    public async Task Whoever_made_the_authors_token_is_not_asked_for_an_approval_that_they_cannot_give()
    {
        var fleet = new SimulatedFleet(new SimulatedHost("web01"));
        await using var site = await MailSite.StartAsync(services => services.AddSingleton<IHostConnector>(fleet));
        var maker = await site.AddUserAsync("maker", Role.Admin);
        await site.AddUserAsync("author", Role.Operator);
        await site.AddUserAsync("approver", Role.Approver);
        var token = await maker.PostAsync("tokens", new { name = "script", user = "author" });
        var script = new ApiClient(maker.Http.BaseAddress!, (string?)token["token"]);
        await script.PostAsync("hosts/import", "web01");

        await script.PostAsync("changes", """{"title": "Agent", "all": true, "fixes": [{"kind": "add", "entry": "C:\\Agent"}]}""");
        await script.WaitForStateAsync("changes/1", "planned");
        await site.PassAsync(minutes: 31);

        Assert.Equal(["approver change-awaiting-approval delivered"], await site.OutcomesAsync());
    }

    [Fact]
    [Trait("Runs", "once")]
    public async Task The_author_hears_once_that_their_rollout_waits_at_a_gate()
    {
        var fleet = new SimulatedFleet(new SimulatedHost("web01"), new SimulatedHost("web02"));
        await using var site = await MailSite.StartAsync(services => services.AddSingleton<IHostConnector>(fleet));
        var author = await site.AddUserAsync("author", Role.Operator);
        await site.AddUserAsync("other", Role.Operator);
        await author.PostAsync("hosts/import", "web01\nweb02");
        await author.PostAsync("changes", """
            {"title": "Agent", "all": true, "fixes": [{"kind": "add", "entry": "C:\\Agent"}],
             "rollout": {"waves": ["1", "100%"], "pauseSeconds": 0, "gate": "manual"}}
            """);
        await site.Admin.ApproveAsync("changes/1");
        await author.PostAsync("changes/1/apply");
        await Wait.UntilAsync(() => author.GetAsync("changes/1"), change => $"{change["waitingAt"]}" == "manual");
        await site.PassAsync(minutes: 31);

        Assert.Equal(["author change-waiting delivered"], await site.OutcomesAsync());
        var mail = Assert.Single(await site.WaitForAsync(1));
        Assert.Equal("[PathFleet] Change 1, Agent, waits before wave 2.", mail.Subject);
        Assert.Contains("An operator continues with wave 2", mail.Body);
    }

    [Fact]
    public async Task A_burst_becomes_one_mail_in_which_no_kind_crowds_out_another()
    {
        await using var site = await MailSite.StartAsync();
        await site.AddUserAsync("user1", Role.Approver, "drift-alarm", "change-awaiting-approval");
        await site.AddUserAsync("unknown", Role.Approver, "change-awaiting-approval");

        await site.Service.RaiseAsync(Enumerable.Range(1, 60).Select(host => Notices.Of(WebhookEvent.DriftAlarm, $"web{host} was wiped.")));
        await site.PassAsync(minutes: 20);
        await site.Service.RaiseAsync(Notices.Of(WebhookEvent.ChangeAwaitingApproval, "Change 7 waits.") with { Details = ["java is lost"] });
        await site.PassAsync(minutes: 20);
        await site.PassAsync(minutes: 11);

        var outcomes = (await site.OutcomesAsync()).Distinct();
        Assert.Equal(["unknown change-awaiting-approval pending", "user1 change-awaiting-approval delivered", "user1 drift-alarm delivered"], outcomes);
        var mail = Assert.Single(await site.WaitForAsync(1));
        Assert.Equal("[PathFleet] Change awaiting approval, Drift alarm (60)", mail.Subject);
        Assert.Contains("Change 7 waits.\n  - java is lost\n", mail.Body.ReplaceLineEndings("\n"));
        Assert.Contains("And 35 more", mail.Body);

        // The server refused the other user's mailbox. A retry goes to the address as it is then.
        Assert.Contains("SMTP 550", $"{await site.Admin.GetAsync("mail/deliveries")}");
        (await site.Admin.SendAsync(HttpMethod.Patch, "mail/users/unknown", new { address = "user2@lab.test" })).Success();
        await site.PassAsync(minutes: 10);
        Assert.Equal(["user2@lab.test"], (await site.WaitForAsync(2))[1].Recipients);
    }

    [Fact]
    [Trait("Runs", "once")]
    public async Task A_burst_that_never_pauses_is_still_sent_and_quoted_text_adds_no_header()
    {
        await using var site = await MailSite.StartAsync();
        await site.AddUserAsync("user1", Role.Viewer, "drift-alarm");

        await site.Service.RaiseAsync(Notices.Of(WebhookEvent.DriftAlarm, "Größe\r\nBcc: other@lab.test\r\n.\r\n<b>=?utf-8?q?x?="));
        await site.PassAsync(minutes: 31);
        var mail = Assert.Single(await site.WaitForAsync(1));
        Assert.Equal("[PathFleet] Größe  Bcc: other@lab.test  .  <b>= ?utf-8?q?x?=", mail.Subject);
        Assert.Equal(["user1@lab.test"], mail.Recipients);
        Assert.StartsWith("text/plain", mail.Headers["Content-Type"]);

        for (var minutes = 0; minutes <= 300; minutes += 25)
        {
            await site.Service.RaiseAsync(Notices.Of(WebhookEvent.DriftAlarm, "Another."));
            await site.PassAsync(minutes: 25);
        }

        Assert.StartsWith("[PathFleet] Drift alarm (1", (await site.WaitForAsync(2))[1].Subject);
    }

    [Fact]
    [Trait("Runs", "once")]
    public async Task A_viewer_sets_their_own_address_and_events_and_sees_the_tests_result()
    {
        await using var site = await MailSite.StartAsync();
        using var browser = new FormClient(site.Service.Address);
        await browser.GetAsync((await site.Service.SignInLinkAsync(Role.Viewer)).PathAndQuery);

        foreach (var bad in new[] { "user1", "a@lab.test, b@lab.test", "Name <a@lab.test>", "a@lab.test\r\nBcc: b@lab.test", "a@" })
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await browser.SubmitAsync("/account?handler=Mail", ("address", bad))).Status);
        }

        await browser.SubmitAsync("/account?handler=Mail", ("address", " o'user+1@lab.test "), ("events", "NewErrors"), ("test", "true"));

        var mail = Assert.Single(await site.WaitForAsync(1));
        Assert.Equal(("o'user+1@lab.test", true), (mail.Recipients.Single(), mail.Encrypted));
        await Wait.UntilAsync(() => browser.GetAsync("/account"), page => page.Text.Contains("Accepted by 127.0.0.1", StringComparison.Ordinal));
        var choice = (await site.Admin.GetAsync("mail/users"))["items"]!.AsArray().Single(item => $"{item!["user"]}" == "viewer1")!;
        Assert.Equal("""["new-errors"]""", choice["events"]!.ToJsonString());
        Assert.DoesNotContain(SmtpServer.Password, site.Service.ReadLog());

        await browser.SubmitAsync("/account?handler=Mail", ("address", ""));
        Assert.Contains("no mail address", (await site.Admin.SendAsync(HttpMethod.Post, "mail/users/viewer1/test")).Detail);
    }
}
