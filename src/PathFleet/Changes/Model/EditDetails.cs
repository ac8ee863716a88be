using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using PathFleet.Core.Commands;
using PathFleet.Core.Consequences;
using PathFleet.Core.History;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Model;

/// <summary>What a <see cref="PlannedEdit"/> holds. Null stands for a value that is absent.</summary>
internal sealed record EditDetails(StoredValue? Before, StoredValue? After, IReadOnlyList<CommandChange> CommandChanges, IReadOnlyList<string> Notes)
{
    /// <summary>Null in a plan that was made before reasons were kept.</summary>
    public IReadOnlyList<EntryEdit>? Reasons { get; init; }

    /// <summary>Version 1.0 planned it. Every later plan that writes has reasons, even if the list is empty.</summary>
    public bool IsOfFirstRelease => Reasons is null;

    /// <summary>What the files of the command changes say of themselves, where that is known.</summary>
    public IReadOnlyList<ProgramFacts> Programs { get; init; } = [];

    public IReadOnlyList<ServiceNeed> Services { get; init; } = [];

    /// <summary>The change of a variable that would do the same job.</summary>
    public VariableMove? Instead { get; init; }

    /// <summary>Set when it changes permissions, and so no value.</summary>
    public PermissionDetails? Permissions { get; init; }

    public static EditDetails From(PlannedEdit row)
    {
        var stored = StoredJson.Read<Consequences>(row.Consequences);
        return new EditDetails(Unpack(row.Before), Unpack(row.After), stored.CommandChanges, stored.Notes)
        {
            Reasons = stored.Reasons,
            Programs = stored.Programs ?? [],
            Services = stored.Services ?? [],
            Instead = stored.Instead,
            Permissions = row.Permissions is { } steps ? new PermissionDetails(steps, stored.Permissions!) : null,
        };
    }

    public IReadOnlyList<EntryEdit> Edits() => Reasons ?? EditExplainer.WithoutReasons(Before, After);

    public IReadOnlyList<CommandEffect> Effects()
    {
        var files = Programs.ToLookup(program => (string?)program.Path, StringComparer.OrdinalIgnoreCase);
        return [.. CommandChanges.Select(change => new CommandEffect(change, files[change.Before].FirstOrDefault(), files[change.After].FirstOrDefault()))];
    }

    public PlannedEdit ToRow()
    {
        var (before, after, consequences) = (Pack(Before), Pack(After), ConsequencesJson());
        var steps = Convert.ToBase64String(Permissions?.Packed ?? []);
        return new PlannedEdit
        {
            Hash = Hash($"{Convert.ToBase64String(before ?? [])} {Convert.ToBase64String(after ?? [])} {consequences}{steps}"),
            Permissions = Permissions?.Packed,
            Before = before,
            After = after,
            Consequences = consequences,
        };
    }

    /// <summary>Equal for hosts that gain, lose and move the same entries with the same consequences, whatever else their values hold.</summary>
    public string Group() => Hash(PathDiff.Between(Before, After).Signature + ConsequencesJson())[..16];

    /// <summary>Compares them as they are stored, in which a name that is not valid Unicode is not exact.</summary>
    public bool HasCommandChanges(IReadOnlyList<CommandChange> changes) =>
        CommandChanges.SequenceEqual(changes) || CommandChanges.SequenceEqual(StoredJson.Read<CommandChange[]>(StoredJson.Write(changes)));

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static byte[]? Pack(StoredValue? value)
    {
        if (value is null)
        {
            return null;
        }

        var packed = new byte[sizeof(uint) + value.Bytes.Length];
        BinaryPrimitives.WriteUInt32LittleEndian(packed, (uint)value.Type);
        value.Bytes.CopyTo(packed.AsMemory(sizeof(uint)));
        return packed;
    }

    private static StoredValue? Unpack(byte[]? packed) =>
        packed is null ? null : new StoredValue((RegistryType)BinaryPrimitives.ReadUInt32LittleEndian(packed), packed.AsSpan(sizeof(uint)));

    private string ConsequencesJson() => StoredJson.Write(new Consequences(CommandChanges, Notes, Reasons, Programs, Services, Instead, Permissions?.Shown));

    private sealed record Consequences(
        IReadOnlyList<CommandChange> CommandChanges,
        IReadOnlyList<string> Notes,
        IReadOnlyList<EntryEdit>? Reasons,
        IReadOnlyList<ProgramFacts>? Programs,
        IReadOnlyList<ServiceNeed>? Services,
        VariableMove? Instead,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] PermissionDetails.Summary? Permissions);
}
