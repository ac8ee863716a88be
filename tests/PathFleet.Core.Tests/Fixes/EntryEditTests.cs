using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;

namespace PathFleet.Core.Tests.Fixes;

public class EntryEditTests
{
    private const string Path = @"D:\one;D:\two\;d:/ONE";

    public static TheoryData<int> Cases => [.. Enumerable.Range(0, Edits.Length)];

    private static (Fix Fix, string After)[] Edits =>
    [
        (new(FixKinds.Add) { Entry = @"D:\new" }, @"D:\one;D:\two\;d:/ONE;D:\new"),
        (new(FixKinds.Add) { Entry = @"D:\new", Position = "start" }, @"D:\new;D:\one;D:\two\;d:/ONE"),
        (new(FixKinds.Add) { Entry = @"D:\new", Before = @"d:\TWO" }, @"D:\one;D:\new;D:\two\;d:/ONE"),
        (new(FixKinds.Add) { Entry = @"D:\new", After = @"D:\two" }, @"D:\one;D:\two\;D:\new;d:/ONE"),
        (new(FixKinds.Add) { Entry = @"D:\TWO", Position = "start" }, Path),
        (new(FixKinds.Remove) { Entry = @"D:\one\" }, @"D:\two\"),
        (new(FixKinds.Remove) { Entry = @"D:\on" }, Path),
        (new(FixKinds.Remove) { Pattern = @"D:\t*" }, @"D:\one;d:/ONE"),
        (new(FixKinds.Replace) { Entry = @"D:\one", With = @"D:\new" }, @"D:\new;D:\two\"),
        (new(FixKinds.Replace) { Entry = @"D:\none", With = @"D:\new" }, Path),
        (new(FixKinds.Move) { Entry = @"D:\two", Position = "start" }, @"D:\two\;D:\one;d:/ONE"),
        (new(FixKinds.Move) { Entry = @"D:\one", After = @"D:\two" }, @"D:\two\;D:\one;d:/ONE"),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void An_entry_is_matched_as_a_folder(int edit) => Assert.Equal(Edits[edit].After, Host(Path).After(Edits[edit].Fix));

    [Fact]
    public void Adding_a_variable_to_a_plain_string_changes_its_type_and_adding_a_folder_does_not()
    {
        var host = Host("").SetPath(@"C:\Windows", RegistryType.Sz);

        Assert.Equal(RegistryType.ExpandSz, host.Plan(new Fix(FixKinds.Add) { Entry = @"%ProgramData%\bin" }).After!.Type);
        Assert.Equal(RegistryType.Sz, host.Plan(new Fix(FixKinds.Add) { Entry = @"C:\bin" }).After!.Type);
    }

    [Fact]
    public void An_added_variable_is_expanded_with_the_hosts_value_to_find_its_commands()
    {
        var host = Host(Stock).SetVariable("SDK", @"C:\Sdk").AddFolder(@"C:\Sdk\bin", "sdk.exe");

        Assert.Equal(@"C:\Sdk\bin\sdk.exe", Assert.Single(host.Plan(new Fix(FixKinds.Add) { Entry = @"%SDK%\bin" }).CommandChanges).After);
    }

    [Fact]
    public void Pathext_is_edited_by_the_same_fixes_and_must_keep_exe()
    {
        var host = Host(Stock).Install(@"C:\Jobs", "nightly.py").SetVariable("PATHEXT", ".COM;.EXE");

        var plan = host.Plan(EditTarget.MachinePathExt, PathPolicy.Default, new Fix(FixKinds.Add) { Entry = ".PY" });
        var refused = host.Plan(EditTarget.MachinePathExt, PathPolicy.Default, new Fix(FixKinds.Remove) { Entry = ".exe" });

        Assert.Equal(StoredValue.FromText(".COM;.EXE;.PY", RegistryType.Sz), plan.After);
        Assert.Equal("nightly", Assert.Single(plan.CommandChanges).Command);
        Assert.Equal(PlanOutcome.Refused, refused.Outcome);
    }
}
