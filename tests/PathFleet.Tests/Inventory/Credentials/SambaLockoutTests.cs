using PathFleet.Harness;
using PathFleet.Lab;

namespace PathFleet.Tests.Inventory.Credentials;

/// <summary>The count is the domain controller's own, the one that would lock the account.</summary>
[Trait("Runs", "once")]
public sealed class SambaLockoutTests
{
    [Theory]
    [InlineData("LAB")]
    [InlineData("lab.test")]
    public async Task Two_scans_of_100_hosts_with_a_wrong_password_cause_at_most_two_failed_logons(string domainName)
    {
        var cancel = TestContext.Current.CancellationToken;
        var domain = await SambaDomain.GetAsync(cancel);
        var user = await domain.CreateUserAsync($"lockout-{domainName.Length}", cancel);
        await using var service = await TestService.StartAsync(null, ("PathFleet:Connection:ConnectTimeout", "00:01:00"));
        var api = await service.ClientAsync();
        await api.PostAsync("credentials", new { name = "main", user.Username, domain = domainName, password = "stale", scope = new[] { SambaDomain.HostName } });
        await api.PostAsync("hosts", new { hosts = Enumerable.Range(0, 100).Select(number => new { name = $"web{number}", address = SambaDomain.HostName, port = domain.SmbPort }) });

        Assert.Equal((100, 100), (await FailuresAsync(new { all = true }), await FailuresAsync(new { all = true })));

        Assert.InRange(await domain.FailedLogonsAsync(user, cancel), 1, 2);
        Assert.Equal("credential-suspended", (string?)(await api.GetAsync("hosts/web99"))["error"]!["kind"]);
        (await api.SendAsync(HttpMethod.Patch, "credentials/main", new { user.Password })).Success();
        await FailuresAsync(new { hosts = new List<string> { "web7" } });
        Assert.NotNull((await api.GetAsync("credentials/main"))["lastSuccessAt"]);

        async Task<int> FailuresAsync(object selection) => (int)(await api.ScanAsync(selection))["failed"]!;
    }
}
