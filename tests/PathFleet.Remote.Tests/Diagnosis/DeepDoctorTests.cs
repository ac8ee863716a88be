using PathFleet.Core.HostLists;
using PathFleet.Core.Paths;
using PathFleet.Core.Security;
using PathFleet.Lab;
using PathFleet.Remote.Diagnosis;
using PathFleet.Remote.Diagnosis.Deep;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Tests.Cim;
using PathFleet.Remote.Tests.RemoteRegistry;
using PathFleet.Remote.Tests.RemoteRegistry.Scripted;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Diagnosis;

/// <summary>One address serves both transports: Samba or the scripted SMB server, and the scripted WinRM host.</summary>
public sealed class DeepDoctorTests(SharedSamba samba) : IClassFixture<SharedSamba>
{
    private const string Secret = @"C:\Payroll-secret";

    [Fact]
    public async Task Samba_passes_in_both_modes_and_is_left_as_it_was()
    {
        var host = await StockSambaAsync();

        var report = await ExamineAsync(host.Target(), Loopback.FreePort(host.Address));

        Assert.Equal("Plain read+ Plain write+ Plain permissions+ Fast read+ Fast = plain+ Fast write+ Fast permissions+ CIM read.", Signs(report));
        Assert.Equal(Verdict.Ready, report.Verdict);
        Assert.Equal(StoredValue.FromText(StockWindows.Path), await host.ReadPathAsync(Cancel));
        Assert.Empty(Directory.GetDirectories(host.Drives.LocalPath(@"C:\"), "PathFleet*"));
        await using var session = await ConnectAsync(host.Target());
        Assert.Empty((await session.KeyAsync(new KeyQuery(KeyPath.Backups) { AllValues = true })).EnsureRead().Values);
    }

    [Fact]
    public async Task Transports_that_agree_settle_questions_and_nothing_is_written_unasked()
    {
        var host = await StockSambaAsync();
        await using var winRm = WinRmHost.Start(address: host.Address);

        var report = await ExamineAsync(host.Target(WinRmHost.Admin), winRm.Port, write: false);

        Assert.Equal("Plain read+ Fast read+ Fast = plain+ CIM read+ CIM = plain+", Signs(report));
        Assert.Contains("--write", report.Advice);
        Assert.Contains("expand a REG_EXPAND_SZ? Yes.", report.Shareable);
        Assert.Contains("missing value? 0x2 and 0x1;", report.Shareable);
        Assert.Contains("understood for 5 of 5 folders", report.Shareable);
        Assert.DoesNotContain(winRm.Service.Operations, operation => operation.StartsWith("Set", StringComparison.Ordinal));
        await using var session = await ConnectAsync(host.Target());
        Assert.Equal(KeyState.Missing, (await session.KeyAsync(new KeyQuery(KeyPath.Backups))).State);
    }

    [Theory]
    [InlineData("PATH", Transport.Registry, Verdict.DoNotChange)]
    [InlineData("folder state", Transport.Registry, Verdict.DoNotChange)]
    [InlineData("listing", Transport.Registry, Verdict.Ready)]
    [InlineData("ACL", Transport.Cim, Verdict.UseOtherTransport)]
    public async Task A_difference_is_named_but_the_shareable_report_names_nothing(string what, Transport own, Verdict verdict)
    {
        var host = await StockSambaAsync();
        await using var winRm = WinRmHost.Start(address: host.Address);
        await host.SetPathAsync($"{StockWindows.Path};{Secret}", Cancel);
        await host.Drives.CreateFilesAsync([$@"{Secret}\salaries.exe"], Cancel);
        winRm.Windows.SetPath(what == "PATH" ? StockWindows.Path : $"{StockWindows.Path};{Secret}");
        if (what != "folder state")
        {
            var folder = winRm.Windows.Disk.File(what == "listing" ? $@"{Secret}\other.exe" : $@"{Secret}\salaries.exe").Parent!;
            var open = new SecurityDescriptor("S-1-5-32-544", [new Ace(0, 3, 0x1F01FF, "S-1-5-21-7-8-9-1001")]);
            folder.Security = what == "ACL" ? open : folder.Security;
        }

        var (target, otherPort) = own == Transport.Cim ? (winRm.Target(), host.Port) : (host.Target(WinRmHost.Admin), winRm.Port);
        var report = await ExamineAsync(target with { Name = "finance01" }, otherPort, write: false);

        var failed = Assert.Single(report.Checks, check => check.State == StepState.Failed);
        Assert.StartsWith(what == "PATH" ? "They differ in PATH." : $"They differ in {what} {Secret}.", failed.Detail);
        Assert.Equal(verdict, report.Verdict);
        Assert.Contains($"They differ in {what} (1).", report.Shareable);
        Assert.DoesNotMatch(@"(?i)payroll|salaries|finance|admin1|\blab\b|127\.|S-1-5|C:\\", report.Shareable);
    }

    [Fact]
    public async Task A_value_that_CIM_wrote_must_be_found_over_the_other_transport()
    {
        var host = await StockSambaAsync();
        await using var winRm = WinRmHost.Start(address: host.Address);

        // The two servers keep separate registries, as two machines behind one name would.
        var report = await ExamineAsync(winRm.Target(), host.Port);

        Assert.EndsWith("CIM writex", Signs(report));
        Assert.Equal(Verdict.DoNotChange, report.Verdict);
        Assert.Empty(winRm.Windows.Registry.Values(KeyPath.Backups)!);
    }

    [Fact]
    public async Task A_host_that_answers_only_over_CIM_is_sent_there()
    {
        await using var winRm = WinRmHost.Start();
        var target = winRm.Target() with { Transport = Transport.Registry, Port = Loopback.FreePort(winRm.Address) };

        var report = await ExamineAsync(target, winRm.Port);

        Assert.Equal(("Plain readx Fast readx CIM read+ CIM write+", Verdict.UseOtherTransport), (Signs(report), report.Verdict));
        Assert.Contains("Of 3, CIM could show only the type", report.Shareable);
        Assert.DoesNotContain(winRm.Address, report.Shareable);
    }

    [Fact]
    public async Task A_host_that_refuses_compounds_is_told_to_use_plain_mode_and_passes_once_it_is_set()
    {
        await using var host = ScriptedWindows();
        host.CompoundRefusal = NtStatus.InsufficientResources;
        var closed = Loopback.FreePort(host.Address);

        var report = await ExamineAsync(host.Target, closed, write: false);
        var forced = await ExamineAsync(host.Target, closed, write: false, CimDial.PatientAnd(options => options.PlainMode = true));

        Assert.Equal((Verdict.UsePlainMode, Verdict.Ready), (report.Verdict, forced.Verdict));
        Assert.Contains("in plain mode. The fast mode failed", report.Steps[(int)ConnectionStep.Port].Detail);
        Assert.Contains("Fast read: Failed. Protocol, 0xC000009A.", report.Shareable);
        Assert.Contains("Windows is it? 26100.", report.Shareable);
    }

    [Fact]
    public async Task A_host_that_cuts_a_long_value_is_not_to_be_changed()
    {
        await using var host = ScriptedWindows();
        var scratch = host.Registry[KeyPath.Backups];
        host.Registry.Before = _ =>
        {
            foreach (var (name, value) in scratch.Where(pair => pair.Value.Text.Length > 8191).ToList())
            {
                scratch[name] = StoredValue.FromText(value.Text[..8191], value.Type);
            }

            return null;
        };

        var report = await ExamineAsync(host.Target, Loopback.FreePort(host.Address));

        Assert.Equal(Verdict.DoNotChange, report.Verdict);
        Assert.Contains("written: REG_SZ of 20,000 characters; REG_EXPAND_SZ of 20,000 characters.", report.Shareable);
        Assert.Empty(scratch);
    }

    [Fact]
    public async Task A_wrong_password_is_sent_once()
    {
        await using var winRm = WinRmHost.Start();
        await using var smb = new SilentListener(winRm.Address);

        var report = await ExamineAsync(winRm.Target(WinRmHost.Admin.WithWrongPassword()), smb.Port);

        Assert.Equal((Verdict.NotReady, 1, 0), (report.Verdict, winRm.Logons.Count, smb.Connections));
        Assert.DoesNotContain("admin1", report.Shareable);
    }

    private static ScriptedHost ScriptedWindows()
    {
        var host = new ScriptedHost { Drive = { Folders = { ["Windows"] = ["explorer.exe"] } } };
        var version = host.Registry[KeyPath.Machine(@"SOFTWARE\Microsoft\Windows NT\CurrentVersion")];
        version["SystemRoot"] = StoredValue.FromText(@"C:\Windows", RegistryType.Sz);
        version["CurrentBuildNumber"] = StoredValue.FromText("26100", RegistryType.Sz);
        version["InstallationType"] = StoredValue.FromText("Contoso's own", RegistryType.Sz);
        return host;
    }

    private static Task<DeepReport> ExamineAsync(HostTarget target, int otherPort, bool write = true, ConnectionOptions? options = null)
    {
        var connector = new HostConnector(options ?? Patient, TimeProvider.System);
        var doctor = new DeepDoctor(target, (route, token) => connector.ConnectAsync(route, ILogonGate.Open, token), TimeProvider.System)
        {
            OtherPort = otherPort,
        };
        return doctor.ExamineAsync(write, Cancel);
    }

    private static string Signs(DeepReport report) => string.Join(' ', report.Checks.Select(check =>
        check.Title + check.State switch { StepState.Passed => '+', StepState.Failed => 'x', _ => '.' }));

    private async Task<SambaHost> StockSambaAsync()
    {
        var host = await samba.GetAsync();
        await host.ResetAsync(Cancel);
        return host;
    }
}
