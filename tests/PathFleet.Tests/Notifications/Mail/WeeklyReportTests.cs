using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using PathFleet.Audit.History;
using PathFleet.Audit.Progress;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Notifications.Mail;

public sealed class WeeklyReportTests
{
    [Fact]
    public async Task Last_weeks_report_is_mailed_once_at_its_hour_however_many_nodes_try()
    {
        var fleet = new SimulatedFleet(new SimulatedHost("web01"), new SimulatedHost("web02"));
        fleet["web01"].SetPath($@"{SimulatedHost.StockPath};C:\Gone");
        fleet["web02"].SetPath($@"{SimulatedHost.StockPath};C:\Gone");
        await using var site = await MailSite.StartAsync(services => services.AddSingleton<IHostConnector>(fleet));
        var author = await site.AddUserAsync("author", Role.Operator, "change-halted");
        await author.PostAsync("hosts/import", "web01\nweb02");
        await author.ScanAllAsync();
        var desk = new ChangeDesk(author, site.Admin);
        await (await desk.DraftAsync("changes", new { title = "Größe <b>", hosts = (string[])["web01"], fixes = ChangeDesk.CleanUp })).ApplyAsync();
        await using (var scope = site.Service.Services.CreateAsyncScope())
        {
            await ActivatorUtilities.CreateInstance<FleetTotals>(scope.ServiceProvider).WorkAsync(CancellationToken.None);
        }

        // The day after tomorrow, so that all of the above is in its week even if midnight has passed meanwhile.
        var end = new DateTimeOffset(TimeProvider.System.GetUtcNow().UtcDateTime.Date, TimeSpan.Zero).AddDays(2);
        var settings = new WeeklyReportSettings { Day = end.DayOfWeek, Hour = 6 };
        await RunAsync(end.AddHours(6));
        Assert.Equal(0, await SentAsync());

        await site.AddUserAsync("manager", Role.Viewer);
        foreach (var notDue in new[] { end.AddHours(6).AddMinutes(-1), end.AddDays(3).AddHours(6), end.AddDays(-7).AddHours(6) })
        {
            await RunAsync(notDue);
            Assert.Equal(0, await SentAsync());
        }

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(() => RunAsync(end.AddHours(6)))));
        await RunAsync(end.AddDays(1));
        Assert.Equal(1, await SentAsync());
        await site.PassAsync(minutes: 31);

        Assert.Equal(["manager weekly-progress delivered"], await site.OutcomesAsync());
        var mail = Assert.Single(await site.WaitForAsync(1));
        var (first, last) = ($"{end.AddDays(-7):yyyy-MM-dd}", $"{end.AddDays(-1):yyyy-MM-dd}");
        Assert.Equal($"[PathFleet] Findings from {first} to {last}: 2 opened, 1 fixed, 1 still open.", mail.Subject);
        Assert.Contains("Missing folder: 2 opened, 1 fixed, 1 open", mail.Body);
        Assert.Contains($"https://fleet.lab.test/progress?from={first}&to={last}", mail.Body);
        Assert.Contains("Größe <b>", System.Net.WebUtility.HtmlDecode(mail.Attachments[$"pathfleet-progress-{last}.html"]));

        await RunAsync(end.AddDays(9));
        Assert.Equal(2, await SentAsync());

        async Task RunAsync(DateTimeOffset now)
        {
            await using var scope = site.Service.Services.CreateAsyncScope();
            var report = ActivatorUtilities.CreateInstance<WeeklyReport>(scope.ServiceProvider, settings, new FakeTimeProvider(now));
            await report.WorkAsync(CancellationToken.None);
        }

        async Task<int> SentAsync() => (int)(await site.Admin.GetAsync("activity?action=progress.sent"))["total"]!;
    }
}
