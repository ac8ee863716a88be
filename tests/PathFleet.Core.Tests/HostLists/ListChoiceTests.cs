using System.Text;
using PathFleet.Core.HostLists;
using PathFleet.Core.Text;

namespace PathFleet.Core.Tests.HostLists;

public sealed class ListChoiceTests
{
    private const string Guests = "VM,Host,Backup target,Password,State\napp1,esx1,nas-1,hunter2,on\ndb2,esx2,nas-2,hunter3,on";

    private static readonly byte[] RvTools =
        Lists.Workbook("[vHealth]\nName|Message\ndb2|Old snapshot", "[vInfo]\nVM|Host\napp1|esx1\ndb2|esx2");

    [Fact]
    public void A_table_says_which_column_it_used_and_offers_those_that_could_hold_names()
    {
        var reading = Lists.Read(Guests).Reading;

        Assert.Equal("VM", reading.Column);
        Assert.Equal(["VM", "Host", "Backup target"], reading.Columns);
    }

    [Theory]
    [InlineData(Guests, "host", "esx1 esx2")]
    [InlineData(Guests, "Backup target", "nas-1 nas-2")]
    [InlineData(Guests, "2", "esx1 esx2")]
    [InlineData("Server,Computer\napp1,db2\napp3,db4", "Computer", "db2 db4")]
    [InlineData("Source,Target\napp1,db2\napp3,db4", "Target", "db2 db4")]
    [InlineData("app1,db2\napp3,db4", "2", "db2 db4")]
    [InlineData("Name  Owner\n----  -----\napp1  mail", "Owner", "mail")]
    [InlineData("""[{"name": "Shop", "runsOn": "app1"}]""", "runsOn", "app1")]
    [InlineData("Job    : backup\nTarget : app1", "Target", "app1")]
    [InlineData("Name\napp1", "1", "app1")]
    public void A_chosen_column_gives_the_names(string text, string column, string names) =>
        Assert.Equal(names, Lists.Read(text, column).Names());

    [Theory]
    [InlineData(Guests, "Password", "passwords")]
    [InlineData(Guests, "4", "passwords")]
    [InlineData("Asset,Password\napp1,hunter2\ndb2,hunter3", "2", "passwords")]
    [InlineData("app1,Tr0ub4dor\ndb2,C0rrectH0rse", "2", "Choose one of: 1.")]
    [InlineData(Guests, "Hots", "Choose one of: VM, Host, Backup target.")]
    [InlineData(Guests, "9", "no such column")]
    [InlineData("Name\napp1", "Host", "Choose one of: Name.")]
    [InlineData("[web]\napp1", "Host", "no such column")]
    public void A_column_that_is_absent_or_secret_is_refused(string text, string column, string cause) =>
        Assert.Contains(cause, Assert.Throws<HostListException>(() => Lists.Read(text, column)).Message, StringComparison.Ordinal);

    [Fact]
    public void RVTools_is_read_from_vInfo_unless_another_sheet_is_chosen()
    {
        var list = HostListReader.Read(RvTools);

        Assert.Equal(("app1 db2", "vInfo", "VM"), (list.Names(), list.Reading.Sheet, list.Reading.Column));
        Assert.Equal(["vHealth", "vInfo"], list.Reading.Sheets);
        Assert.Equal("db2", HostListReader.Read(RvTools, new HostListOptions { Sheet = "vhealth" }).Names());
        Assert.Equal("esx1 esx2", HostListReader.Read(RvTools, new HostListOptions { Column = "Host" }).Names());
    }

    [Fact]
    public void A_sheet_that_is_not_there_is_refused()
    {
        var options = new HostListOptions { Sheet = "Servers" };

        Assert.EndsWith("vHealth, vInfo.", Assert.Throws<HostListException>(() => HostListReader.Read(RvTools, options)).Message);
        Assert.Contains("not a workbook", Assert.Throws<HostListException>(() => HostListReader.Read([.. "app1"u8], options)).Message);
    }

    [Fact]
    public void A_list_in_a_code_page_says_that_it_was_guessed_until_the_encoding_is_named()
    {
        var console = TextEncodings.Named("850");
        var file = console.GetBytes("Name,Tags\napp1,Köln");

        var guessed = HostListReader.Read(file);
        var named = HostListReader.Read(file, new HostListOptions { Encoding = console });

        Assert.True(guessed.Reading.EncodingGuessed);
        Assert.Contains(guessed.Notes, note => note.Contains("choose the encoding", StringComparison.Ordinal));
        Assert.Equal(("app1#köln", false), (named.Spelled(), named.Reading.EncodingGuessed));
        Assert.Throws<HostListException>(() => HostListReader.Read(file, new HostListOptions { Encoding = Encoding.UTF8 }));
    }
}
