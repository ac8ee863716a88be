using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;

namespace PathFleet.Remote.Observing;

/// <summary>
/// Reads all that an audit or a plan needs, over any transport. Round trips are the cost, so each step starts as soon as it can:
/// the machine's keys; its folders beside the users' keys; the permissions around the folders; and, beside those, the users' folders
/// with whatever missing folders made necessary.
/// </summary>
public static class HostObserver
{
    /// <exception cref="HostException">The connection failed, or PATH could not be read exactly as it is stored.</exception>
    public static async Task<ObservedHost> ObserveAsync(IHostSession session, ObserveOptions options, CancellationToken cancellationToken)
    {
        var (observation, startedAt) = await BothAsync(
            ReadAsync(session, options, cancellationToken),
            options.StartTime ? session.ReadStartTimeAsync(cancellationToken) : Task.FromResult<DateTimeOffset?>(null));
        return new ObservedHost(observation, startedAt);
    }

    private static async Task<HostObservation> ReadAsync(IHostSession session, ObserveOptions options, CancellationToken cancellationToken)
    {
        var scope = options.Target.Scope;
        var machine = await MachineRegistry.ReadAsync(session, options.ReadUsers || scope == EditScope.UserPath, cancellationToken);
        var planned = Survey.TextsOf(options.Fixes, options.Values);
        var plannedForMachine = scope is EditScope.MachinePath or EditScope.MachineVariable or EditScope.FolderPermissions ? planned : [];
        var observation = new HostObservation
        {
            Path = machine.Path,
            PathExt = machine.PathExt,
            Variables = [.. machine.BuiltIn, .. Survey.VariablesUsedBy(machine.Defined, [machine.Path?.Text ?? "", .. plannedForMachine])],
            IsClusterNode = machine.IsClusterNode,
            EditedVariable = scope == EditScope.MachineVariable ? machine.Stored(options.Target.ValueName) : null,
        };
        var machineFolders = scope == EditScope.MachineVariable
            ? Survey.VariableFolders(observation, options.Target, options.Fixes, options.Values)
            : Survey.MachineFolders(observation, plannedForMachine);

        var folders = session.ReadFoldersAsync([.. machineFolders.Select(path => InFull(path, options))], cancellationToken);
        var users = UserRegistry.ReadAsync(session, machine, options, planned, cancellationToken);
        var (whole, survey) = await BothAsync(ReadFurtherAsync(), SurveyAsync());
        return survey is null ? whole : whole with { Permissions = await survey.FinishAsync(whole, cancellationToken) };

        async Task<HostObservation> ReadFurtherAsync()
        {
            await BothAsync(folders, users);
            var soFar = observation with { Folders = await folders, Users = await users };
            var further = FurtherQueries(soFar, options, planned);
            var more = further.Count == 0 ? [] : await session.ReadFoldersAsync(further, cancellationToken);
            return soFar with { Folders = [.. soFar.Folders, .. more] };
        }

        async Task<PermissionSurvey?> SurveyAsync()
        {
            if (!options.Security || session.Files is not { } files)
            {
                return null;
            }

            var begun = new PermissionSurvey(files, observation with { Folders = await folders }, options);
            await begun.ReadAsync(cancellationToken);
            return begun;
        }
    }

    private static List<FolderQuery> FurtherQueries(HostObservation observation, ObserveOptions options, IReadOnlyList<string> planned)
    {
        // Of the other users' folders only the state is shown, and what a user keeps in them is no business of an audit.
        var users = (observation.Users ?? []).ToLookup(user => UserRegistry.IsTarget(user.Sid, options));
        IEnumerable<FolderQuery> queries =
        [
            .. users[true].SelectMany(user => Survey.UserFolders(observation, user, planned)).Select(path => InFull(path, options)),
            .. Survey.AroundMissing(observation, ancestors: options.Security).Select(path => new FolderQuery(path) { Security = options.Security }),
            .. users[false].SelectMany(user => Survey.UserFolders(observation, user, [])).Select(path => new FolderQuery(path)),
        ];
        var asked = observation.Folders.Select(folder => folder.Path).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return [.. queries.Where(query => asked.Add(query.Path))];
    }

    private static FolderQuery InFull(string path, ObserveOptions options) => new(path)
    {
        Listing = true,
        KnownListing = options.KnownListings?.GetValueOrDefault(path),
        Security = options.Security,
        ShortPath = options.Fixes.Any(fix => fix.Kind == FixKinds.Shorten),
    };

    /// <summary>Waits for both even when one fails, so that no call outlives the session.</summary>
    private static async Task<(TFirst, TSecond)> BothAsync<TFirst, TSecond>(Task<TFirst> first, Task<TSecond> second)
    {
        await ((Task)Task.WhenAll(first, second)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return (await first, await second);
    }
}
