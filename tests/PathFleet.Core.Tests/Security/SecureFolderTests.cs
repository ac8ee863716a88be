using PathFleet.Core.Fixes;
using PathFleet.Core.HostLists;
using PathFleet.Core.Observations;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Remote.Permissions;
using static PathFleet.Core.Tests.Security.Acls;

namespace PathFleet.Core.Tests.Security;

public class SecureFolderTests
{
    private const string Bin = @"C:\Apps\bin";
    private const string Program = $@"{Bin}\t.exe";

    [Fact]
    public async Task On_a_client_the_folder_is_cut_and_its_parent_loses_only_what_replaces_it()
    {
        var plan = await PlanAsync(With(Bin, (@"C:\", ClientRoot), (@"C:\Apps", ClientFolder), (Bin, ClientFolder)));

        Assert.Equal(
            [$@"C:\Apps O:BAD:PAI{Base}(A;;0x1201bf;;;AU)(A;OICIIO;0xe0010000;;;AU)", $"{Bin} O:BAD:PAI{Base}(A;;0x1200a9;;;AU)(A;OICIIO;0x1200a9;;;AU)"],
            Afters(plan));
        Assert.Equal(new RightsChange(@"C:\Apps", "Authenticated Users", "delete", null), plan.Effects.Rights[0]);
        Assert.Equal(
            [
                @"icacls 'C:\Apps' /inheritance:d /L",
                @"icacls 'C:\Apps' /remove:g '*S-1-5-11' /L",
                @"icacls 'C:\Apps' /grant '*S-1-5-11:(RD,WD,AD,REA,WEA,X,RA,WA,RC,S)' /L",
                @"icacls 'C:\Apps' /grant '*S-1-5-11:(OI)(CI)(IO)(M)' /L",
            ],
            Icacls.CommandsFor(plan.Plan).Take(4));
    }

    [Fact]
    public async Task On_a_server_the_parent_stays_and_a_creator_loses_what_came_with_owning()
    {
        const string planted = $"O:{Ann}D:AI(A;ID;0x1f01ff;;;BA)(A;ID;0x1f01ff;;;SY)(A;ID;0x1200a9;;;BU)(A;ID;0x1f01ff;;;{Ann})";
        var plan = await PlanAsync(With(Bin, (@"C:\", ServerRoot), (@"C:\Apps", ServerFolder), (Bin, ServerFolder), (Program, planted)));

        Assert.Equal(
            [$"{Bin} O:BAD:PAI{Base}(A;OICIIO;0x10000000;;;CO)", $"{Program} O:BAD:AI(A;ID;0x1f01ff;;;BA)(A;ID;0x1f01ff;;;SY)(A;ID;0x1200a9;;;BU)"],
            Afters(plan));
        Assert.Equal([new OwnedFile(Program, @"CORP\ann")], plan.Effects.Owned);
    }

    [Fact]
    public async Task A_route_through_the_parent_alone_leaves_the_tree_alone()
    {
        var host = With(Bin, (@"C:\Apps", $"O:BAD:P{Base}(A;;0x1f01ff;;;AU)"))
            .AddFolder($@"{Bin}\logs")
            .SetPermissions($@"{Bin}\logs", ClientFolder);

        Assert.Equal([$@"C:\Apps O:BAD:P{Base}(A;;0x1201bf;;;AU)"], Afters(await PlanAsync(host)));
    }

    [Theory]
    [InlineData($"O:BAD:PAI{Base}(A;OICIIO;0x1301bf;;;AU)", ClientFolder)]
    [InlineData(Locked, $"O:BAD:P{Base}(A;OICI;0x1301bf;;;BU)")]
    [InlineData($"O:BAD:P{Base}(A;;0x44;;;AU)", Locked)]
    public async Task Closing_a_folder_closes_the_PATH_folder_that_it_holds(string holder, string held)
    {
        var host = With(Bin, (@"C:\Apps", holder), (Bin, held));
        Assert.Contains("writable-folder", host.Rules());

        var closing = await PlanAsync(host, @"C:\Apps");

        Assert.Empty(closing.Plan.Steps.Aggregate(host, (edited, step) => edited.SetPermissions(step.Path, step.After.Sddl)).Rules());
    }

    [Fact]
    public async Task A_held_PATH_folder_that_stays_open_is_named()
    {
        var host = With(Bin, (@"C:\Apps", ServerFolder), (Bin, $"O:BAD:P{Base}(A;OICI;0x1301bf;;;{Ann})"));

        Assert.StartsWith($@"{Bin} stays open: CORP\ann can add files", Assert.Single((await PlanAsync(host, @"C:\Apps")).Notes));
    }

    [Fact]
    public void A_folder_that_is_open_only_through_a_linked_program_is_not_called_closed()
    {
        var seen = With(Bin, (Program, $"O:BAD:P{Base}(A;;0x1301bf;;;AU)")).Observe();
        var read = new Places(seen.Permissions!.Places);
        read.Add([read.Find(Bin)! with { Children = [new("t.exe", IsFolder: false)] }, new(Program, FileKind.Link)]);

        var closing = new FolderCloser(seen, read, Accounts).Plan(new FolderChoice([new(Bin, [])], []), [new(Bin, IsWhole: false)]);

        Assert.Matches("stays open: Authenticated Users can change t.exe.*link", closing.Refusal);
    }

    [Theory]
    [InlineData(Ann)]
    [InlineData(@"corp\ANN")]
    [InlineData("ann")]
    public async Task A_named_account_keeps_its_rights_unless_it_is_listed(string also)
    {
        var host = With(Bin, (Bin, $"O:BAD:P{Base}(A;OICI;0x1f01ff;;;{Ann})"));

        Assert.Contains("keeps its rights unless the fix lists it in 'also'", (await PlanAsync(host)).Refusal);
        Assert.Equal([$"{Bin} O:BAD:P{Base}(A;OICI;0x1200a9;;;{Ann})"], Afters(await PlanAsync(host, Bin, also)));
    }

    [Theory]
    [InlineData(@"C:\", "root of a drive")]
    [InlineData(@"%SystemRoot%\System32\Wbem", "Windows's own")]
    [InlineData(@"C:\PROGRA~1", "shared by every program")]
    [InlineData(@"c:\programdata\", "shared by every program")]
    [InlineData(@"C:\Users\ann\bin", "profile")]
    [InlineData(@"\\files\tools", "not one folder on a drive")]
    public async Task Some_folders_are_refused_however_they_are_spelled(string entry, string reason) =>
        Assert.Contains(reason, (await PlanAsync(With(@"C:\Users\ann\bin"), entry)).Refusal);

    [Fact]
    public async Task A_folder_that_is_closed_or_is_not_on_the_PATH_is_left_and_an_open_drive_root_is_only_named()
    {
        var closed = await PlanAsync(With(Bin));
        Assert.Equal((0, null), (closed.Plan.Steps.Count, closed.Refusal));
        Assert.Empty(Afters(await PlanAsync(With(Bin).AddFolder(@"C:\Data").SetPermissions(@"C:\Data", ClientFolder), @"C:\Data")));

        var plan = await PlanAsync(With(Bin, (@"C:\", $"O:BAD:P{Base}(A;;0x1f01ff;;;WD)"), (Bin, ServerFolder)));
        Assert.Equal([Bin], plan.Plan.Steps.Select(step => step.Path));
        Assert.Contains(plan.Notes, note => note.Contains("stays open: Everyone can replace", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Members_that_were_never_asked_for_are_not_called_unreadable() =>
        Assert.Empty((await PlanAsync(With(Bin, (Bin, $"O:BUD:P{Base}")))).Notes);

    [Fact]
    public async Task A_tree_past_the_limit_is_refused()
    {
        var host = With(Bin, (Bin, ServerFolder))
            .AddFolder($@"{Bin}\cache", [.. Enumerable.Range(0, IFilePermissions.LargestTree).Select(number => $"{number}")]);

        Assert.Contains("more than 50,000 files", (await PlanAsync(host)).Refusal);
    }

    [Fact]
    public void A_name_stays_one_literal_in_a_command()
    {
        var step = new AclStep("C:\\x\\a'; b\u2019 $(c)", FileAcl.Parse($"O:{Ann}D:"), FileAcl.Parse("O:BAD:"));

        Assert.Equal(
            ["icacls 'C:\\x\\a''; b\u2019\u2019 $(c)' /setowner '*S-1-5-32-544' /L"], Icacls.CommandsFor(new PermissionPlan([step])));
    }

    [Fact]
    public async Task Whatever_the_permissions_a_plan_closes_the_folder_takes_nobodys_reading_and_is_stored_exactly()
    {
        string[] paths = [@"C:\Apps", Bin, Program, $@"{Bin}\lib", $@"{Bin}\lib\x.dll"];
        string[] sids = ["S-1-1-0", "S-1-5-11", "S-1-5-32-545", "S-1-5-4", "S-1-5-32-544", "S-1-5-18", "S-1-3-0", Ann, Boss];
        uint[] masks = [0x1f01ff, 0x1301bf, 0x1200a9, 0x2, 0x4, 0x100116, 0x10000000, 0xe0010000, 0x40000, 0x40];
        byte[] flags = [0, 0x3, 0x2, 0xb, 0x7, 0x10, 0x13, 0x1b];
        var planned = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            T Pick<T>(T[] items) => items[random.Next(items.Length)];
            Ace Entry() => new((byte)(random.Next(12) == 0 ? 1 : 0), Pick(flags), Pick(masks), Pick(sids));
            FileAcl Acl() => new(Pick([sids[4], sids[4], sids[2], Ann, Boss]), random.Next(20) == 0 ? null : [.. Enumerable.Range(0, random.Next(6)).Select(_ => Entry())]);
            var host = paths.Aggregate(With(Bin).AddFolder(paths[3], "x.dll"), (edited, path) => edited.SetPermissions(path, Acl().Sddl));

            var closing = await PlanAsync(host, Bin, Ann);
            if (closing.Refusal is not null)
            {
                Assert.Contains("Closing would take access", closing.Refusal);
                continue;
            }

            planned++;
            Assert.Equal(closing.Plan.Steps, PermissionPlan.Unpack(closing.Plan.Pack()).Steps);
            foreach (var step in closing.Plan.Steps)
            {
                host.SetPermissions(step.Path, step.After.Sddl);
                foreach (var sid in sids.Except(["S-1-3-0"]))
                {
                    var (before, after) = (FolderAccess.Granted(step.Before, sid), FolderAccess.Granted(step.After, sid));
                    var isAdministrator = sid is "S-1-5-32-544" or "S-1-5-18";
                    Assert.True(
                        (before & ~after & (sid == "S-1-5-32-544" ? 0x1f01ffu : 0xa9u)) == 0, $"Seed {seed}: {sid} loses in {step}.");
                    Assert.True(isAdministrator || (after & ~before) == 0, $"Seed {seed}: {sid} gains in {step}.");
                }
            }

            Assert.True(host.Rules() is [], $"Seed {seed}: {string.Join(' ', host.Audit().Select(finding => finding.Message))}");
        }

        Assert.InRange(planned, 300, 400);
    }

    private static string[] Afters(ClosingPlan closing) => [.. closing.Plan.Steps.Select(step => $"{step.Path} {step.After}")];

    private static async Task<ClosingPlan> PlanAsync(SimulatedHost host, string entry = Bin, params string[] also)
    {
        var target = new HostTarget(host.Name, host.Name, null, Transport.Registry, null);
        await using var session = await new SimulatedFleet(host).ConnectAsync(target, ILogonGate.Open, CancellationToken.None);
        return await ClosingDryRun.PlanAsync(
            session, [new Fix(FixKinds.SecureFolder) { Entry = entry, Also = also }], CancellationToken.None);
    }
}
