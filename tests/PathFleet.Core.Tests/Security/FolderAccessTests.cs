using PathFleet.Core.Rules;
using PathFleet.Core.Security;
using PathFleet.Remote.Demo;

namespace PathFleet.Core.Tests.Security;

public class FolderAccessTests
{
    private const string Admins = "S-1-5-32-544";
    private const string Users = "S-1-5-32-545";
    private const string Everyone = "S-1-1-0";
    private const string Interactive = "S-1-5-4";
    private const uint Read = 0x1200A9;
    private const uint Modify = 0x1301BF;
    private const uint Full = 0x1F01FF;

    [Theory]
    [InlineData(Users, Modify, "by Users, through the right to create files (Modify)")]
    [InlineData(Everyone, Full, "by Everyone, through the right to create files (Full control)")]
    [InlineData("S-1-5-21-7-8-9-513", 0x2u, "by Domain Users, through the right to create files.")]
    [InlineData(Interactive, 0x40000u, "the right to change permissions")]
    [InlineData(Users, 0x80000u, "the right to take ownership")]
    [InlineData(Users, 0x40000000u, "(Write)")]
    [InlineData(Users, 0x10000000u, "(Full control)")]
    public void A_right_that_plants_a_file_is_an_error_naming_the_group_and_the_right(string sid, uint mask, string words)
    {
        var finding = Judge(Admins, Allow(sid, mask))!;

        Assert.Equal(Severity.Error, finding.Severity);
        Assert.Contains(words, finding.Message);
    }

    [Theory]
    [InlineData(Users, Read, null)]
    [InlineData(Users, 0x4u, null)]
    [InlineData(Users, 0xA0000000u, null)]
    [InlineData("S-1-3-0", Full, null)]
    [InlineData("S-1-5-21-7-8-9-512", Full, null)]
    [InlineData("S-1-5-80-956008885-3418522649-1831038044-1853292631-2271478464", Full, null)]
    [InlineData("S-1-5-20", Modify, Severity.Warning)]
    [InlineData("S-1-5-21-7-8-9-1190", Modify, Severity.Info)]
    public void Severity_follows_how_many_people_hold_the_right(string sid, uint mask, Severity? severity) =>
        Assert.Equal(severity, Judge(Admins, Allow(sid, mask))?.Severity);

    [Fact]
    public void A_deny_counts_only_before_the_allow_and_only_for_those_it_binds()
    {
        Assert.Null(Judge(Admins, Deny(Users, 0x2), Allow(Users, Modify)));
        Assert.Null(Judge(Admins, Deny(Everyone, 0x2), Allow(Interactive, Modify)));
        Assert.NotNull(Judge(Admins, Allow(Users, Modify), Deny(Users, 0x2)));
        Assert.NotNull(Judge(Admins, Deny("S-1-5-32-546", Full), Allow(Users, Modify)));
        Assert.Contains("change permissions", Judge(Admins, Deny(Users, 0x2), Allow(Users, Full))!.Message);
    }

    [Fact]
    public void An_inherit_only_entry_does_not_apply_to_the_folder_itself()
    {
        Assert.Null(Judge(Admins, Allow(Users, Full) with { Flags = 0x0B }));
        Assert.NotNull(Judge(Admins, Deny(Users, Full) with { Flags = 0x0B }, Allow(Users, Modify)));
    }

    [Fact]
    public void An_owner_can_change_the_permissions_unless_owner_rights_limits_it()
    {
        Assert.Contains("ownership", Judge(Users, Allow(Users, Read))!.Message);
        Assert.Null(Judge(Users, Allow("S-1-3-4", Read)));
        Assert.NotNull(Judge("S-1-5-21-7-8-9-1190", Allow("S-1-5-21-7-8-9-1190", Full)));
    }

    [Fact]
    public void No_list_allows_everything_and_an_empty_one_nothing()
    {
        Assert.Equal(Severity.Error, Judge(Admins, null)!.Severity);
        Assert.Null(Judge(Admins, []));
    }

    [Fact]
    public void Permissions_that_are_unreadable_or_damaged_are_unknown_and_never_clean()
    {
        Assert.Equal(["unchecked"], Host(Stock).Install(@"C:\Jobs").SetAcl(@"C:\Jobs", null).Rules());
        Assert.Equal(["unchecked"], Host(Stock).Install(@"C:\Jobs").SetAcl(@"C:\Jobs", SimulatedAcls.LockedDown[..^3]).Rules());
    }

    [Theory]
    [InlineData(@"C:\", @"C:\Gone\bin", true)]
    [InlineData(@"C:\Vendor", @"C:\Vendor\Gone\bin", true)]
    [InlineData(@"C:\", @"C:\Vendor\Gone\bin", false)]
    public void A_missing_folder_is_creatable_by_the_rights_on_its_nearest_ancestor(string open, string entry, bool creatable) =>
        Assert.Equal(creatable, Host($"{Stock};{entry}", @"C:\Vendor").SetAcl(open, SimulatedAcls.UsersCanAddFolders).Rules().Contains("creatable-folder"));

    private static Ace Allow(string sid, uint mask) => new(0, 0x03, mask, sid);

    private static Ace Deny(string sid, uint mask) => new(1, 0x03, mask, sid);

    private static Finding? Judge(string owner, params Ace[]? dacl) =>
        Host(Stock).Install(@"C:\Jobs", "job.exe").SetAcl(@"C:\Jobs", new SecurityDescriptor(owner, dacl).ToBytes()).Audit().SingleOrDefault();
}
