using PathFleet.Core.Programs;

namespace PathFleet.Remote.Cim;

/// <summary>Programs and services over CIM. WMI reads no bytes of a file, so it gives the file's version number, and neither bits nor imports.</summary>
internal sealed class CimPrograms(ICimChannel channel)
{
    public Task<ProgramFacts[]> ReadAsync(IReadOnlyList<ProgramQuery> queries, CancellationToken cancellationToken)
    {
        var versions = BatchedQuery.ByName(channel, "Name, Version", "CIM_DataFile");
        versions.Ask(queries.Where(IsAnswerable).Select(query => query.Path), cancellationToken);
        return Task.WhenAll(queries.Select(ReadOneAsync));

        async Task<ProgramFacts> ReadOneAsync(ProgramQuery query)
        {
            var rows = IsAnswerable(query) ? await OrNullAsync(versions.RowsAsync(query.Path, cancellationToken)) : null;
            return new ProgramFacts(query.Path) { Version = rows is [var file] ? ProgramFacts.Printable(file.Text("Version")) : null };
        }
    }

    public async Task<IReadOnlyList<InstalledService>?> ServicesAsync(CancellationToken cancellationToken)
    {
        var rows = await OrNullAsync(channel.QueryAsync(Wql.Select("Name, State, StartMode, PathName", "Win32_Service"), cancellationToken));
        return rows?.Select(Describe).ToList();
    }

    private static InstalledService Describe(CimObject row) =>
        new(row.RequiredText("Name"), row.Text("State") == "Running", row.Text("StartMode") is not ("Manual" or "Disabled"), row.Text("PathName"))
        {
            IsDisabled = row.Text("StartMode") == "Disabled",
        };

    private static bool IsAnswerable(ProgramQuery query) => !query.Imports && CimFolderFinder.IsPlain(query.Path);

    private static async Task<IReadOnlyList<CimObject>?> OrNullAsync(Task<IReadOnlyList<CimObject>> query)
    {
        try
        {
            return await query;
        }
        catch (CimFaultException)
        {
            return null;
        }
    }
}
