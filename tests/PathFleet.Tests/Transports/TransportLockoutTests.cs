using PathFleet.Harness;
using PathFleet.Lab;

namespace PathFleet.Tests.Transports;

/// <summary>Failed logons are counted where they happen: by the domain controller, and by the scripted host for its own NTLM.</summary>
[Trait("Runs", "once")]
public sealed class TransportLockoutTests
{
    [Theory]
    [InlineData("cim-ntlm", 100, false)]
    [InlineData("mixed-ntlm", 50, false)]
    [InlineData("mixed-kerberos", 50, true)]
    public async Task Two_scans_of_100_hosts_with_a_wrong_password_fail_two_logons(string account, int overCim, bool byName)
    {
        var cancel = TestContext.Current.CancellationToken;
        var domain = await SambaDomain.GetAsync(cancel);
        var user = await domain.CreateUserAsync(account, cancel);
        await using var winRm = WinRmHost.Start(address: "127.0.0.1");
        await using var service = await TestService.StartAsync(settings: ("PathFleet:Connection:ConnectTimeout", "00:02:00"));
        var api = await service.ClientAsync();
        await api.AddCredentialAsync(user, password: "Wrong-1");
        await api.AddHostsAsync(Enumerable.Range(0, 100).Select(number =>
            (number % (100 / overCim) == 0 ? winRm.Target(user) : domain.Target(user)) with { Name = $"web{number}", Address = byName ? SambaDomain.HostName : "127.0.0.1" }));

        var scans = new[] { await api.ScanAllAsync(), await api.ScanAllAsync() };

        Assert.All(scans, scan => Assert.Equal(100, (int)scan["failed"]!));
        Assert.Equal(2, winRm.Logons.Count + await domain.FailedLogonsAsync(user, cancel));
    }
}
