using PathFleet.Core.Programs;

namespace PathFleet.Remote.Cim;

/// <summary>Programs and services over CIM. WMI reads no bytes of a file, so it gives the file's version number, and neither bits nor imports.</summary>
internal sealed class CimPrograms(ICimChannel channel)
{
    public async Task<IReadOnlyList<ProgramFacts>> ReadAsync(IReadOnlyList<ProgramQuery> queries, CancellationToken cancellationToken)
    {
        var facts = new List<ProgramFacts>();
        foreach (var query in queries)
        {
            var wql = Wql.Select("Version", "CIM_DataFile", ("Name", query.Path));
            var rows = query.Imports || wql.Length > Wql.MaxLength ? null : await OrNullAsync(wql, cancellationToken);
            facts.Add(new ProgramFacts(query.Path) { Version = rows is [var file] ? ProgramFacts.Printable(file.Text("Version")) : null });
        }

        return facts;
    }

    public async Task<IReadOnlyList<InstalledService>?> ServicesAsync(CancellationToken cancellationToken)
    {
        var rows = await OrNullAsync(Wql.Select("Name, State, StartMode, PathName", "Win32_Service"), cancellationToken);
        return rows?.Select(Describe).ToList();
    }

    private static InstalledService Describe(CimObject row) =>
        new(row.RequiredText("Name"), row.Text("State") == "Running", row.Text("StartMode") is not ("Manual" or "Disabled"), row.Text("PathName"))
        {
            IsDisabled = row.Text("StartMode") == "Disabled",
        };

    private async Task<IReadOnlyList<CimObject>?> OrNullAsync(string wql, CancellationToken cancellationToken)
    {
        try
        {
            return await channel.QueryAsync(wql, cancellationToken);
        }
        catch (CimFaultException)
        {
            return null;
        }
    }
}
