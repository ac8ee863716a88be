using PathFleet.Core.HostLists;
using PathFleet.Lab;
using PathFleet.Remote.Demo;
using PathFleet.Remote.Diagnosis;
using PathFleet.Remote.Tests.Cim;
using PathFleet.Remote.Tests.RemoteRegistry;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Diagnosis;

/// <summary>A report is written here as a sign for each step in order: + passed, x failed, . skipped.</summary>
public sealed class HostDoctorTests(SharedSamba samba) : IClassFixture<SharedSamba>
{
    [Fact]
    public async Task A_well_host_passes_every_step_and_keeps_no_scratch_value()
    {
        var target = (await samba.GetAsync()).Target();

        Assert.Equal("++++++.", Signs(await ExamineAsync(target, write: false)));
        Assert.Equal("+++++++", Signs(await ExamineAsync(target)));

        await using var session = await ConnectAsync(target);
        Assert.Empty((await session.KeyAsync(new KeyQuery(KeyPath.Backups) { AllValues = true })).EnsureRead().Values);
    }

    [Theory]
    [InlineData("closed port", "+x.....", "firewall")]
    [InlineData("wrong password", "++x....", "password")]
    [InlineData("no administrator", "++++++x", "LocalAccountTokenFilterPolicy")]
    [InlineData("NTLM forbidden", "++x....", "DNS name")]
    public async Task A_fault_on_the_way_in_fails_its_own_step_with_its_remedy(string fault, string signs, string remedy)
    {
        var host = await samba.GetAsync();
        var target = fault switch
        {
            "closed port" => host.Target() with { Port = Loopback.FreePort(host.Address) },
            "wrong password" => host.Target(SambaHost.Admin.WithWrongPassword()),
            "no administrator" => host.Target(SambaHost.User),
            _ => host.Target(),
        };

        AssertFails(signs, remedy, await ExamineAsync(target, options: CimDial.PatientAnd(options => options.AllowNtlm = fault != "NTLM forbidden")));
    }

    [Theory]
    [InlineData(false, "C", "++++x+.", "Remote Registry service")]
    [InlineData(true, "", "+++++x+", "AutoShareServer")]
    public async Task The_registry_and_the_admin_share_are_judged_apart(bool remoteRegistry, string shares, string signs, string remedy)
    {
        await using var host = await SambaHost.StartAsync(new SambaOptions { RemoteRegistry = remoteRegistry, SharedDrives = shares }, Cancel);

        AssertFails(signs, remedy, await ExamineAsync(host.Target()));
    }

    [Fact]
    public async Task Over_CIM_an_account_that_may_only_log_on_is_told_what_it_lacks()
    {
        await using var host = WinRmHost.Start();
        Assert.Equal("+++++++", Signs(await ExamineAsync(host.Target())));

        host.Service.DenyAll = true;
        AssertFails("++++xx.", "LocalAccountTokenFilterPolicy", await ExamineAsync(host.Target()));
    }

    [Fact]
    public async Task A_scratch_value_is_removed_on_a_new_connection_when_the_first_is_cut()
    {
        await using var host = WinRmHost.Start();
        host.Send = reply => host.Service.Operations is [.., "SetStringValue"] && host.Logons.Count == 1 && reply.Body.Length > 0 ? null : reply.ToBytes();

        Assert.Equal("++++++x", Signs(await ExamineAsync(host.Target())));
        Assert.Contains("DeleteValue", host.Service.Operations);
        Assert.Empty(host.Windows.Registry.Values(KeyPath.Backups)!);
    }

    [Fact]
    public async Task An_unknown_name_passes_nothing()
    {
        var target = new HostTarget("nope", "nope", null, Transport.Registry, null);

        var report = await new HostDoctor(target.Name, target.Address, token => new SimulatedFleet().ConnectAsync(target, ILogonGate.Open, token)).ExamineAsync(write: true, Cancel);

        Assert.Equal("x......", Signs(report));
    }

    private static Task<DiagnosisReport> ExamineAsync(HostTarget target, bool write = true, ConnectionOptions? options = null)
    {
        var connector = new HostConnector(options ?? Patient, TimeProvider.System);
        return new HostDoctor(target.Name, target.Address, token => connector.ConnectAsync(target, ILogonGate.Open, token)).ExamineAsync(write, Cancel);
    }

    private static string Signs(DiagnosisReport report) =>
        string.Concat(report.Steps.Select(step => step.State switch { StepState.Passed => '+', StepState.Failed => 'x', _ => '.' }));

    private static void AssertFails(string signs, string remedy, DiagnosisReport report)
    {
        Assert.Equal(signs, Signs(report));
        Assert.All(report.Steps.Where(step => step.State == StepState.Failed), step => Assert.Contains(remedy, step.Remedy));
    }
}
