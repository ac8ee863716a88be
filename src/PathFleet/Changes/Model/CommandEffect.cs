using System.Text.Json.Serialization;
using PathFleet.Core.Commands;
using PathFleet.Core.Programs;

namespace PathFleet.Changes.Model;

internal enum CommandChangeKind
{
    Lost,
    Redirected,
    Gained,
}

/// <summary>A name that resolves to another file after an edit, with what the two files say of themselves. Null is not found, or unknown.</summary>
internal sealed class CommandEffect(CommandChange change, ProgramFacts? before, ProgramFacts? after)
{
    public string Command => change.Command;

    public string? Before => change.Before;

    public string? After => change.After;

    /// <summary>What cmd, PowerShell and CreateProcess each do, where they differ.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Note => change.Note;

    public CommandChangeKind Kind => change switch
    {
        { After: null } => CommandChangeKind.Lost,
        { Before: null } => CommandChangeKind.Gained,
        _ => CommandChangeKind.Redirected,
    };

    public string? BeforeVersion => before?.Version;

    public string? AfterVersion => after?.Version;

    public int? BeforeBits => before?.Bits;

    public int? AfterBits => after?.Bits;

    public bool Downgrade => VersionOrder.IsDowngrade(BeforeVersion, AfterVersion);

    /// <summary>One is a 32-bit file and the other a 64-bit one.</summary>
    public bool BitsChange => BeforeBits is not null && AfterBits is not null && BeforeBits != AfterBits;
}
