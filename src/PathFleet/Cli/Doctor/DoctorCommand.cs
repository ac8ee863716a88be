using System.CommandLine;

namespace PathFleet.Cli.Doctor;

internal static class DoctorCommand
{
    public static Command Create() => new("doctor");
}
