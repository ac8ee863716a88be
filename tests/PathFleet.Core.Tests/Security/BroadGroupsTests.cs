using PathFleet.Core.Security;

namespace PathFleet.Core.Tests.Security;

public sealed class BroadGroupsTests
{
    private const uint FullControl = 0x1F01FF;

    [Theory]
    [InlineData("S-1-5-32-545", 0x1200A9, 0, "Users")]
    [InlineData("S-1-5-32-545", 0x000004, 0, "Users")]
    [InlineData("S-1-5-11", 0x8000_0000, 0x0B, "Authenticated Users")]
    [InlineData("S-1-5-21-1-2-3-513", 0x040000, 0, "Domain Users")]
    [InlineData("S-1-1-0", 0x1200A0, 0, "")]
    [InlineData("S-1-5-21-1-2-3-1105", FullControl, 0, "")]
    [InlineData("S-1-5-80-1-2-3-4-5", FullControl, 0, "")]
    public void A_broad_group_counts_when_it_can_reach_the_contents(string sid, uint mask, byte flags, string named)
    {
        var descriptor = new SecurityDescriptor(null, [new(0, 0, FullControl, "S-1-5-32-544"), new(0, flags, mask, sid)]);

        Assert.Equal(named, string.Concat(BroadGroups.AdmittedBy(descriptor)));
    }

    [Fact]
    public void No_list_admits_everyone_and_a_denial_nobody()
    {
        Assert.Equal(["Everyone"], BroadGroups.AdmittedBy(new SecurityDescriptor(null, null)));
        Assert.Empty(BroadGroups.AdmittedBy(new SecurityDescriptor(null, [new(1, 0, FullControl, "S-1-1-0")])));
    }
}
