using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Lab.Mail;
using PathFleet.Notifications.Mail;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Notifications.Mail;

/// <summary>The service beside a real SMTP server. Mail gathers for half an hour, so nothing goes until the test moves the clock.</summary>
internal sealed class MailSite(SmtpServer server, TestService service, ShiftedClock clock, ApiClient admin) : IAsyncDisposable
{
    public SmtpServer Server => server;

    public TestService Service => service;

    public ApiClient Admin => admin;

    public static async Task<MailSite> StartAsync(Action<IServiceCollection>? customise = null)
    {
        var server = await SmtpServer.StartAsync("StartTls", TestContext.Current.CancellationToken);
        var clock = new ShiftedClock();
        var service = await TestService.StartAsync(
            services =>
            {
                services.AddScoped(provider => ActivatorUtilities.CreateInstance<MailOutbox>(provider, clock));
                services.AddScoped(provider => ActivatorUtilities.CreateInstance<MailCourier>(provider, clock));
                customise?.Invoke(services);
            },
            ("PathFleet:Web:PublicUrl", "https://fleet.lab.test"),
            ("PathFleet:Mail:Host", "127.0.0.1"),
            ("PathFleet:Mail:Port", server.Port),
            ("PathFleet:Mail:TrustedCertificates", server.CertificateFile),
            ("PathFleet:Mail:UserName", "pathfleet"),
            ("PathFleet:Mail:Password", SmtpServer.Password),
            ("PathFleet:Mail:From", "pathfleet@lab.test"),
            ("PathFleet:Mail:GatherTime", "00:30:00"));
        return new MailSite(server, service, clock, await service.ClientAsync());
    }

    /// <param name="events">Without any, the defaults.</param>
    public async Task<ApiClient> AddUserAsync(string name, Role role, params string[] events)
    {
        var client = await service.ClientAsync(role, name);
        var choice = new { address = $"{name}@lab.test", events = events.Length == 0 ? null : events };
        (await admin.SendAsync(HttpMethod.Patch, $"mail/users/{name}", choice)).Success();
        return client;
    }

    /// <summary>Moves the clock, and gives the courier a whole turn beside the service's own.</summary>
    public async Task PassAsync(int minutes)
    {
        clock.Shift += TimeSpan.FromMinutes(minutes);
        await using var scope = service.Services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<MailCourier>().WorkAsync(CancellationToken.None);
    }

    public async Task<IReadOnlyList<ReceivedMail>> WaitForAsync(int count)
    {
        await Wait.UntilAsync(() => server.Messages.Count >= count);
        return server.Messages;
    }

    /// <summary>Waits until every delivery has been tried, so that no more mail is on its way.</summary>
    public async Task<List<string>> OutcomesAsync()
    {
        var tried = await Wait.UntilAsync(
            async () => (await admin.GetAsync("mail/deliveries?limit=1000"))["items"]!.AsArray(),
            items => items.All(item => (int)item!["delivery"]!["attempts"]! > 0));
        return [.. tried.Select(item => $"{item!["user"]} {item["delivery"]!["event"]} {item["delivery"]!["state"]}").Order()];
    }

    public async ValueTask DisposeAsync()
    {
        await service.DisposeAsync();
        await server.DisposeAsync();
    }
}
