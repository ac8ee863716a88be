using System.Text.RegularExpressions;
using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;

namespace PathFleet.Remote.Observing;

/// <summary>Reads the PATH of the users whose profiles are loaded, in one batch.</summary>
internal static partial class UserRegistry
{
    /// <summary>Null when the profiles were not asked for or cannot be listed, which fails no scan.</summary>
    /// <param name="planned">Texts that are about to go into the target user's PATH.</param>
    public static async Task<IReadOnlyList<UserEnvironment>?> ReadAsync(
        IHostSession session, MachineRegistry machine, ObserveOptions options, IReadOnlyList<string> planned, CancellationToken cancellationToken)
    {
        var hives = options.Target.Scope == EditScope.UserPath ? machine.LoadedHives?.EnsureRead() : machine.LoadedHives;
        if (hives is not { State: KeyState.Found })
        {
            return null;
        }

        var sids = hives.SubKeyNames.Where(sid => IsTarget(sid, options) || (options.ReadUsers && PersonsSid().IsMatch(sid))).Order(StringComparer.Ordinal).ToList();
        var readings = sids.Count == 0 ? [] : await session.ReadKeysAsync([.. sids.SelectMany(Queries)], cancellationToken);
        return [.. sids.Zip(readings.Chunk(3), (sid, keys) => ToUser(sid, keys[0], keys[1], keys[2], machine, IsTarget(sid, options) ? planned : []))];
    }

    public static bool IsTarget(string sid, ObserveOptions options) =>
        options.Target.Scope == EditScope.UserPath && sid.Equals(options.Target.Sid, StringComparison.OrdinalIgnoreCase);

    public static KeyQuery[] Queries(UserEnvironment user) => Queries(user.Sid);

    private static KeyQuery[] Queries(string sid) =>
    [
        new(KeyPath.UserEnvironment(sid)) { AllValues = true },
        new(new KeyPath(Hive.Users, $@"{sid}\Volatile Environment")) { AllValues = true },
        new(MachineRegistry.ProfileList.Child(sid)) { ValueNames = ["ProfileImagePath"] },
    ];

    private static UserEnvironment ToUser(string sid, KeyReading environment, KeyReading logon, KeyReading profile, MachineRegistry machine, IReadOnlyList<string> planned)
    {
        var folder = logon.Text("USERPROFILE") ?? profile.Text("ProfileImagePath")?.Replace("%SystemDrive%", machine.BuiltIn[0].Value![..2], StringComparison.OrdinalIgnoreCase);
        var path = environment.Find("Path");
        var error = environment.State switch
        {
            KeyState.Denied => "access was denied",
            KeyState.Failed => environment.Error ?? "the host answered with an error",
            _ => path is { Raw: null } ? "the host did not give the unexpanded text of Path" : null,
        };
        if (error is not null)
        {
            return new UserEnvironment(sid, folder, null, [], error);
        }

        List<HostVariable> variables =
        [
            .. machine.Defined,
            .. logon.Variables(VariableSource.BuiltInUser, VariableSource.BuiltInUser),
            .. folder is not null && logon.Find("USERPROFILE") is null ? new[] { new HostVariable("USERPROFILE", folder, VariableSource.BuiltInUser) } : [],
            .. environment.Variables(VariableSource.UserSz, VariableSource.UserExpandSz),
        ];
        return new UserEnvironment(sid, folder, path?.Raw, Survey.VariablesUsedBy(variables, [path?.Raw?.Text ?? "", .. planned]));
    }

    /// <summary>Local, domain and Entra accounts; not service accounts, .DEFAULT or the _Classes twins.</summary>
    [GeneratedRegex(@"^S-1-(5-21|12-1)(-[0-9]+)+$")]
    private static partial Regex PersonsSid();
}
