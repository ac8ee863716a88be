namespace PathFleet.Core.Observations;

/// <param name="Value">As stored, unexpanded; null when the variable is known to exist but its text is not.</param>
public sealed record HostVariable(string Name, string? Value, VariableSource Source);

/// <summary>Where a variable comes from, in the order Windows sets them at logon.</summary>
public enum VariableSource
{
    BuiltInMachine = 0,
    MachineSz = 1,
    MachineExpandSz = 2,
    BuiltInUser = 3,
    UserSz = 4,
    UserExpandSz = 5,
}
