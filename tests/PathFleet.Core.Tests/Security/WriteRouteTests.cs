using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;
using PathFleet.Core.Rules;
using PathFleet.Core.Security;
using static PathFleet.Core.Tests.Security.Acls;

namespace PathFleet.Core.Tests.Security;

public class WriteRouteTests
{
    private const string Bin = @"C:\Apps\bin";

    [Theory]
    [InlineData(Bin, $"O:{Ann}D:P{Base}", @"writable by CORP\ann, through ownership")]
    [InlineData($@"{Bin}\t.exe", $"O:BAD:P{Base}(A;;0x1301bf;;;AU)", "Authenticated Users can change t.exe, through the right to write (Modify)")]
    [InlineData($@"{Bin}\t.exe", $"O:{Ann}D:P{Base}", @"CORP\ann can change t.exe, through ownership")]
    [InlineData(@"C:\Apps", $"O:BAD:P{Base}(A;;0x44;;;AU)", @"Authenticated Users can replace C:\Apps\bin from C:\Apps")]
    [InlineData(@"C:\Apps", $"O:{Ann}D:P{Base}", @"CORP\ann can replace C:\Apps\bin from C:\Apps, through ownership")]
    [InlineData(@"C:\", $"O:BAD:P{Base}(A;;0x1f01ff;;;WD)", @"Everyone can replace C:\Apps from C:\")]
    public void Each_route_into_a_locked_folder_is_found_and_named(string path, string sddl, string words) =>
        Assert.Contains(words, With(Bin, (path, sddl)).Audit().Single(finding => finding.Subject == Bin).Message);

    [Theory]
    [InlineData(Bin, $"O:{Boss}D:P{Base}(A;OICI;0x1f01ff;;;{Boss})")]
    [InlineData($@"{Bin}\notes.txt", $"O:BAD:P{Base}(A;;0x1301bf;;;AU)")]
    [InlineData(@"C:\Apps", $"O:BAD:P{Base}(A;;0x10000;;;AU)")]
    [InlineData(@"C:\Apps", ServerFolder)]
    [InlineData(@"C:\", ClientRoot)]
    [InlineData(@"C:\", ServerRoot)]
    [InlineData(@"C:\Windows\System32\cmd.exe", $"O:BAD:P{Base}(A;;0x1301bf;;;AU)")]
    public void What_opens_nothing_or_only_to_an_administrator_is_clean(string path, string sddl) =>
        Assert.Empty(With(Bin, (path, sddl)).Rules());

    [Fact]
    public void Locking_only_the_folder_mends_nothing_on_a_client_and_the_cause_is_the_root()
    {
        var finding = With(Bin, (@"C:\", ClientRoot), (@"C:\Apps", ClientFolder)).Audit().Only("writable-folder");

        Assert.Contains(
            @"Authenticated Users can replace C:\Apps, through the right to rename it (Modify), inherited from C:\.", finding.Message);
        Assert.Equal((Severity.Error, @"C:\", "secure-folder"), (finding.Severity, finding.Cause, finding.Fix));
    }

    [Fact]
    public void Everyone_who_has_access_is_named_and_unread_members_are_said_to_be()
    {
        var host = With(Bin, (Bin, $"O:BAD:P{Base}(A;;0x2;;;{Ann})(A;;0x2;;;{Boss})(A;;0x2;;;S-1-5-20)(A;;0x2;;;BU)"));
        Assert.Contains(@"writable by Users, Network Service and CORP\ann,", host.Audit().Only("writable-folder").Message);

        host.SetPermissions(Bin, $"O:{Boss}D:P{Base}").Accounts = HostAccounts.Unknown;
        var finding = host.Audit().Only("writable-folder");
        Assert.Equal(Severity.Info, finding.Severity);
        Assert.Contains("the members of the host's Administrators could not be read", finding.Message);
    }

    [Fact]
    public void Writing_attributes_opens_only_a_folder_without_files()
    {
        var host = With(Bin, (Bin, $"O:BAD:P{Base}(A;;0x100;;;BU)"));

        Assert.Empty(host.Rules());
        Assert.Contains("junction", host.Delete($@"{Bin}\t.exe").Delete($@"{Bin}\notes.txt").Audit().Only("writable-folder").Message);
    }

    [Fact]
    public void An_unread_folder_above_is_unknown_and_never_clean() =>
        Assert.Contains(
            @"the permissions of C:\Apps could not be read", With(Bin).SetAcl(@"C:\Apps", null).Audit().Only("unchecked").Message);

    [Fact]
    public void A_link_is_judged_by_the_way_to_its_target_and_one_into_a_profile_has_no_fix()
    {
        var seen = With(Bin).Observe();
        FileFacts Folder(string path, string sddl) => new(path, FileKind.Folder) { Acl = FileAcl.Parse(sddl) };
        FileFacts[] places =
        [
            .. seen.Permissions!.Places,
            Folder(@"C:\Apps", Locked) with { Kind = FileKind.Link, LinkTarget = @"C:\Users\ann" },
            Folder(@"C:\Users", Locked),
            Folder(@"C:\Users\ann", $"O:SYD:P{Base}(A;OICI;0x1f01ff;;;{Ann})"),
            Folder(@"C:\Users\ann\bin", Locked),
        ];

        var finding = Auditor.Audit(seen with { Permissions = new(places, [], Accounts) }, PathPolicy.Default).Only("writable-folder");

        Assert.Contains(@"leads to C:\Users\ann\bin, which is not closed: CORP\ann can replace C:\Users\ann\bin", finding.Message);
        Assert.Null(finding.Fix);
    }

    [Fact]
    public void A_folders_report_says_what_is_inherited_from_where()
    {
        var host = With(Bin, (@"C:\", ServerRoot), (@"C:\Apps", ServerFolder), (Bin, $"O:BAD:AI(D;;0x10000;;;{Ann}){ServerFolder[8..]}"));

        var report = FolderReport.Of(PathAnalysis.Of(host.Observe()), @"c:\apps\BIN\")!;

        Assert.Equal([Bin, @"C:\Apps", @"C:\"], report.Places.Select(place => place.Path));
        Assert.Equal(new EntryReport(@"CORP\ann", Ann, false, "delete", "this folder", null), report.Places[0].Entries[0]);
        Assert.Contains(
            new EntryReport("Users", "S-1-5-32-545", true, "create files", "this folder and subfolders", @"C:\"), report.Places[0].Entries);
    }
}
