using System.Net;
using PathFleet.Core.Paths;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class VariableTests(ChangeRig rig)
{
    private static readonly StoredValue Old = StoredValue.FromText(@"C:\Jdk11", RegistryType.Sz);
    private static readonly StoredValue New = StoredValue.FromText(@"C:\Jdk21", RegistryType.Sz);

    [Fact]
    public async Task A_variable_is_previewed_backed_up_apart_from_PATH_and_rolled_back()
    {
        var host = await AddJavaHostAsync();
        var path = host.Path;

        var change = await SetAsync(new { kind = "set", value = New.Text }, host);
        Assert.Equal(["java|11.0.25|21.0.5"], (await change.HostAsync())["commandChanges"].Rows("command", "beforeVersion", "afterVersion"));
        Assert.StartsWith($"Set JAVA_HOME to {New.Text}", (string?)(await change.GetAsync("/summary"))["edits"]![0]!["message"]);

        await change.ApplyAsync();
        Assert.Equal((New, path), (JavaHome(host), host.Path));
        Assert.Null(host.Backup(0));
        Assert.Equal(Old, host.GetValue(KeyPath.Backups.Child("Variables").Child("JAVA_HOME"), "JAVA_HOME_backup_0"));
        var backups = await rig.Desk.Author.GetAsync($"hosts/{host.Name}/backups?scope=machine-variable&variable=java_home");
        Assert.Equal([$"JAVA_HOME_backup_0|{Old.Text}|{change.Id}"], backups["items"].Rows("name", "raw", "changeId"));

        await change.RollBackAsync();
        Assert.Equal(Old, JavaHome(host));
    }

    [Fact]
    public async Task A_variable_that_somebody_set_after_the_dry_run_is_left_alone()
    {
        var host = await AddJavaHostAsync();
        var change = await SetAsync(new { kind = "set", value = New.Text }, host);

        host.SetVariable("JAVA_HOME", @"C:\Jdk17");
        await change.ApplyAsync();

        Assert.Equal(("conflict", @"C:\Jdk17"), (await change.StatesAsync(), JavaHome(host)!.Text));
    }

    [Fact]
    public async Task An_undo_and_a_backup_each_bring_a_variable_back()
    {
        var host = await AddJavaHostAsync();
        var change = await (await SetAsync(new { kind = "set", value = New.Text }, host)).ApplyAsync();

        await (await rig.Desk.DraftAsync($"{change.Path}/undo")).ApplyAsync();
        Assert.Equal(Old, JavaHome(host));

        await (await SetAsync(new { kind = "restore", backup = "JAVA_HOME_backup_1" }, host)).ApplyAsync();
        Assert.Equal(New, JavaHome(host));
    }

    [Fact]
    public async Task A_variable_that_PATH_does_not_refer_to_is_neither_set_nor_shown()
    {
        var host = (await rig.AddHostAsync()).SetVariable("JAVA_HOME", "secret");

        var row = await (await SetAsync(new { kind = "set", value = New.Text }, host)).HostAsync();

        Assert.Equal("refused", $"{row["state"]}");
        Assert.DoesNotContain("secret", row.ToJsonString());
    }

    [Theory]
    [InlineData("SystemRoot", "set", @"D:\Windows")]
    [InlineData("path", "set", @"C:\Tools")]
    [InlineData("%JAVA_HOME%", "set", @"C:\Jdk")]
    [InlineData(null, "set", @"C:\Jdk")]
    [InlineData("JAVA_HOME", "set", @"%JAVA_HOME%\jre")]
    [InlineData("JAVA_HOME", "set", " ")]
    [InlineData("JAVA_HOME", "remove-empty", null)]
    public async Task A_request_that_no_host_could_take_is_refused(string? variable, string kind, string? value)
    {
        var request = new { title = "Set", hosts = new[] { (await rig.AddHostAsync()).Name }, scope = "machine-variable", variable, fixes = new[] { new { kind, value } } };

        Assert.Equal(HttpStatusCode.BadRequest, (await rig.Desk.Author.SendAsync(HttpMethod.Post, "changes", request)).Status);
    }

    [Theory]
    [InlineData("add")]
    [InlineData("replace")]
    [InlineData("set")]
    public async Task IfExists_keeps_an_edit_from_hosts_that_lack_the_folder_or_hide_it(string kind)
    {
        SimulatedHost[] hosts = [await AddJavaHostAsync(), (await AddJavaHostAsync()).Delete(New.Text), (await AddJavaHostAsync()).Hide(New.Text)];

        var change = kind switch
        {
            "add" => await rig.PlanAsync(hosts, [new { kind, entry = @"C:\Jdk21\bin", ifExists = true }]),
            "replace" => await rig.PlanAsync(hosts, [new { kind, entry = @"C:\Jdk11\bin", with = @"C:\Jdk21\bin", ifExists = true }]),
            _ => await SetAsync(new { kind, value = New.Text, ifExists = true }, hosts),
        };

        Assert.Equal("pending refused refused", await change.StatesAsync());
    }

    [Fact]
    public async Task Replacing_an_entry_that_is_spelled_through_a_variable_offers_to_set_it()
    {
        var change = await rig.PlanAsync([await AddJavaHostAsync()], [new { kind = "replace", entry = @"C:\Jdk11\bin", with = @"C:\Jdk21\bin" }]);

        var offer = (await change.GetAsync("/summary"))["warnings"]![0]!["instead"]!;
        Assert.Equal(("JAVA_HOME", New.Text), ($"{offer["variable"]}", $"{offer["value"]}"));
    }

    private static StoredValue? JavaHome(SimulatedHost host) => host.GetValue(KeyPath.MachineEnvironment, "JAVA_HOME");

    private Task<TestChange> SetAsync(object fix, params SimulatedHost[] hosts) => rig.Desk.DraftAsync(
        "changes", new { title = "Move Java", hosts = hosts.Select(host => host.Name), scope = "machine-variable", variable = "JAVA_HOME", fixes = new[] { fix } });

    private async Task<SimulatedHost> AddJavaHostAsync() => (await rig.AddHostAsync())
        .AddProgram(@"C:\Jdk11\bin\java.exe", "11.0.25")
        .AddProgram(@"C:\Jdk21\bin\java.exe", "21.0.5")
        .SetVariable("JAVA_HOME", Old.Text)
        .AppendPath(@"%JAVA_HOME%\bin");
}
