using PathFleet.Core.Paths;

namespace PathFleet.Remote.Cim;

/// <summary>Reads the Environment keys through Win32_Environment, the only class that gives their text unexpanded.</summary>
internal sealed class CimEnvironment(ICimChannel channel)
{
    private const string ClassName = "Win32_Environment";

    // The shortest length at which any part of Windows is known to cut a PATH.
    private const int MayBeCutAt = 1023;

    public static bool Covers(KeyPath key) => IsMachine(key) || ProfileOf(key) is not null;

    /// <summary>The stored text of those of <paramref name="wanted"/> for which the host gives it exactly.</summary>
    public async Task<Dictionary<string, string>> ReadAsync(KeyPath key, IReadOnlyDictionary<string, RegistryType> wanted, CancellationToken cancellationToken)
    {
        var texts = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        if (await OwnerAsync(key, cancellationToken) is not { } owner)
        {
            return texts;
        }

        var rows = await channel.QueryAsync(Wql.Select("Name, UserName, VariableValue", ClassName, ("UserName", owner)), cancellationToken);
        foreach (var row in rows.Where(row => owner.Equals(row.RequiredText("UserName"), StringComparison.OrdinalIgnoreCase)))
        {
            var name = row.RequiredText("Name");
            var text = row.Text("VariableValue");
            var doubtful = text is null || CimText.MayBeAltered(text);
            if (wanted.TryGetValue(name, out var type) && CimText.CanCarry(name)
                && (!doubtful || await HostConfirmsAsync(owner, name, text ?? "", cancellationToken))
                && (text is not { Length: >= MayBeCutAt } || await EndsAsStoredAsync(key, name, type, text, cancellationToken)))
            {
                texts[name] = text ?? "";
            }
        }

        return texts;
    }

    private static bool IsMachine(KeyPath key) =>
        key.Hive == Hive.LocalMachine && key.SubKey.Equals(KeyPath.MachineEnvironment.SubKey, StringComparison.OrdinalIgnoreCase);

    private static string? ProfileOf(KeyPath key) =>
        key.Hive == Hive.Users && key.SubKey.Split('\\') is [var profile, var leaf] && leaf.Equals("Environment", StringComparison.OrdinalIgnoreCase)
            ? profile
            : null;

    // The class knows a profile by its account's name, not by its SID.
    private async Task<string?> OwnerAsync(KeyPath key, CancellationToken cancellationToken)
    {
        if (ProfileOf(key) is not { } profile)
        {
            return "<SYSTEM>";
        }

        if (profile.Equals(".DEFAULT", StringComparison.OrdinalIgnoreCase))
        {
            return "<DEFAULT>";
        }

        var account = await channel.GetAsync(new CimTarget("Win32_SID", ("SID", profile)), cancellationToken);
        return account.Text("AccountName") is { Length: > 0 } name && CimText.CanCarry(name) ? $@"{account.Text("ReferencedDomainName")}\{name}" : null;
    }

    // The class is not documented to give a long value whole, and a cut one would be backed up and written back cut.
    // Expansion leaves the text after the last variable alone, so the getter can veto; nothing that it returns is kept.
    private async Task<bool> EndsAsStoredAsync(KeyPath key, string name, RegistryType type, string text, CancellationToken cancellationToken)
    {
        var getter = type == RegistryType.Sz ? "GetStringValue" : "GetExpandedStringValue";
        var output = await new StdRegProv(channel).CallAsync(getter, key, [new("sValueName", name)], cancellationToken);
        return output.Text("sValue")?.EndsWith(text[(text.LastIndexOf('%') + 1)..], StringComparison.Ordinal) == true;
    }

    // The comparison runs on the host, against the stored text, so it tells a real '?' from a substituted one.
    private async Task<bool> HostConfirmsAsync(string owner, string name, string text, CancellationToken cancellationToken)
    {
        var query = Wql.Select("Name", ClassName, ("UserName", owner), ("Name", name), ("VariableValue", text));
        return query.Length <= Wql.MaxLength && CimText.CanCarry(query) && (await channel.QueryAsync(query, cancellationToken)).Count == 1;
    }
}
