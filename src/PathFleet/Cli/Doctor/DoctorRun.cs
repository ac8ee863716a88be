using System.Text.Json;
using PathFleet.Access.Roles;
using PathFleet.Inventory.Diagnosis;
using PathFleet.Platform.Api;
using PathFleet.Remote;
using PathFleet.Remote.Diagnosis;
using PathFleet.Remote.Diagnosis.Deep;

namespace PathFleet.Cli.Doctor;

/// <summary>Runs the test that the flags ask for, prints it, and says whether it passed.</summary>
/// <param name="ReportFile">Where the deep test's shareable report goes.</param>
internal sealed record DoctorRun(bool Write, bool Deep, int? OtherPort, string? ReportFile, bool AsJson)
{
    public async Task<bool> ExamineAsync(ConnectionTests tests, string name, CancellationToken cancellationToken) => Deep
        ? Print(await tests.RunDeepAsync(Actor.CommandLine, name, Write, OtherPort, cancellationToken))
        : Print(await tests.RunAsync(Actor.CommandLine, name, Write, cancellationToken));

    public async Task<bool> ExamineAsync(DirectDial dial, HostTarget target, CancellationToken cancellationToken)
    {
        if (Deep)
        {
            var deep = new DeepDoctor(target, dial.ConnectAsync, TimeProvider.System) { OtherPort = OtherPort };
            return Print(await deep.ExamineAsync(Write, cancellationToken));
        }

        var doctor = new HostDoctor(target.Name, target.Address, token => dial.ConnectAsync(target, token));
        return Print(await doctor.ExamineAsync(Write, cancellationToken));
    }

    private bool Print(DiagnosisReport report)
    {
        Console.WriteLine(AsJson ? JsonSerializer.Serialize(report, ApiJson.Options) : DoctorTable.Of(report));
        return report.Passed;
    }

    private bool Print(DeepReport report)
    {
        var savedAs = TrySave(report.Shareable) ? ReportFile : null;
        Console.WriteLine(AsJson ? JsonSerializer.Serialize(report, ApiJson.Options) : DoctorTable.Of(report, savedAs));
        return report.Passed;
    }

    // The test has run by now, so a file that cannot be written must not cost its result.
    private bool TrySave(string shareable)
    {
        if (ReportFile is null)
        {
            return false;
        }

        try
        {
            File.WriteAllText(ReportFile, $"{shareable}\n".ReplaceLineEndings());
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Console.Error.WriteLine($"The report is printed, since it could not be saved: {error.Message}");
            return false;
        }
    }
}
