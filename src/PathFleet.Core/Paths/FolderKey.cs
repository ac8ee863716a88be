using PathFleet.Core.Observations;

namespace PathFleet.Core.Paths;

/// <summary>Compares entries when there is no host to ask: Windows is taken to be installed in the usual folders on C:.</summary>
public static class FolderKey
{
    internal static IReadOnlyList<HostVariable> UsualVariables { get; } =
    [
        new(VariableNames.SystemRoot, @"C:\Windows", VariableSource.BuiltInMachine),
        new("ProgramData", @"C:\ProgramData", VariableSource.BuiltInMachine),
        new("ALLUSERSPROFILE", @"C:\ProgramData", VariableSource.BuiltInMachine),
        new("PUBLIC", @"C:\Users\Public", VariableSource.BuiltInMachine),
        new("ProgramFiles", @"C:\Program Files", VariableSource.BuiltInUser),
        new("ProgramW6432", @"C:\Program Files", VariableSource.BuiltInUser),
        new("ProgramFiles(x86)", @"C:\Program Files (x86)", VariableSource.BuiltInUser),
        new("CommonProgramFiles", @"C:\Program Files\Common Files", VariableSource.BuiltInUser),
        new("CommonProgramW6432", @"C:\Program Files\Common Files", VariableSource.BuiltInUser),
        new("CommonProgramFiles(x86)", @"C:\Program Files (x86)\Common Files", VariableSource.BuiltInUser),
    ];

    internal static EntryReader Reader { get; } = new(new HostObservation { Path = null, Variables = UsualVariables });

    /// <summary>The <see cref="EntryFolder.Key"/> that the entry has on such a host; empty for a blank one.</summary>
    public static string Of(string entry) => string.Join(';', Reader.Read(entry).Keys);
}
