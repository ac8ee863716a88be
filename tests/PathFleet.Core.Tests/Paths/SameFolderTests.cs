using PathFleet.Core.Paths;

namespace PathFleet.Core.Tests.Paths;

public class SameFolderTests
{
    [Theory]
    [InlineData(@"d:\APPS\Bin")]
    [InlineData(@"D:/Apps/bin/")]
    [InlineData(@"D:\\Apps\\\bin\")]
    [InlineData(@"D:\Apps\.\lib\..\bin")]
    [InlineData(@"D:\..\Apps\bin.")]
    [InlineData("\"D:\\Apps\\bin\"")]
    [InlineData(" D:\\Apps\\bin\t")]
    public void Spellings_of_one_folder_are_equal(string spelling) => Assert.Equal(FolderKey.Of(@"D:\Apps\bin"), FolderKey.Of(spelling));

    [Theory]
    [InlineData("D:", @"D:\")]
    [InlineData(@"D:\Apps", @"D:\Apps2")]
    [InlineData(@"D:\Apps", @"\Apps")]
    [InlineData(@"\\srv\a\..\b", @"\\srv\b")]
    [InlineData(@"D:\Straße", @"D:\STRASSE")]
    [InlineData("D:\\Caf\u00E9", "D:\\Cafe\u0301")]
    public void Different_folders_are_not(string one, string other) => Assert.NotEqual(FolderKey.Of(one), FolderKey.Of(other));

    [Fact]
    public void A_short_name_is_the_long_one_only_where_the_host_confirms_it()
    {
        var host = Host($@"{Stock};C:\Database Client;C:\DATABA~2;C:\DATABA~1", @"C:\Database Client", @"C:\Database Server")
            .SetShortName(@"C:\Database Client", "DATABA~2")
            .SetShortName(@"C:\Database Server", "DATABA~1");

        Assert.Equal(6, host.Audit().Only("duplicate").Entry);
    }
}
