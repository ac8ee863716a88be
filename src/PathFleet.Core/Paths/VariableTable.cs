using System.Collections.Concurrent;
using System.Text;
using PathFleet.Core.Observations;

namespace PathFleet.Core.Paths;

/// <summary>The variables that one PATH, the machine's or a user's, is expanded with.</summary>
internal sealed class VariableTable
{
    private const int DeepestNesting = 32;

    private readonly Dictionary<string, HostVariable> _variables = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, string?> _expanded = new(1, 7, StringComparer.OrdinalIgnoreCase);
    private readonly VariableSource _pathSource;

    private VariableTable(IEnumerable<HostVariable> variables, VariableSource pathSource)
    {
        _pathSource = pathSource;
        foreach (var variable in variables)
        {
            if (Applies(variable) && (!_variables.TryGetValue(variable.Name, out var other) || Rank(variable) >= Rank(other)))
            {
                _variables[variable.Name] = variable;
            }
        }

        // A collector always reports SystemRoot, so the default serves only a value that is audited without its host.
        AddBuiltIn(VariableNames.SystemRoot, @"C:\Windows");
        AddBuiltIn("windir", "%SystemRoot%");
        AddBuiltIn("SystemDrive", _variables[VariableNames.SystemRoot].Value is [_, ':', ..] root ? root[..2] : null);
    }

    public static VariableTable ForMachine(IEnumerable<HostVariable> variables) => new(variables, VariableSource.MachineExpandSz);

    public static VariableTable ForUser(IEnumerable<HostVariable> variables) => new(variables, VariableSource.UserExpandSz);

    /// <summary>One pass from left to right, as Windows does it. A reference that cannot be expanded stays as it is.</summary>
    public string Expand(string text) => Expand(text, 0) ?? text;

    /// <summary>Whether Windows may not have set the variable yet when it expands this PATH.</summary>
    public bool IsLate(string name) => _variables.TryGetValue(name, out var variable)
        ? variable.Source >= _pathSource
        : _pathSource == VariableSource.MachineExpandSz && VariableNames.IsSetAtLogon(name);

    public VariableSource? SourceOf(string name) => _variables.GetValueOrDefault(name)?.Source;

    /// <summary>The variables that a text is expanded with, directly or through one another.</summary>
    public IEnumerable<HostVariable> UsedBy(string text)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var pending = new Queue<string>([text]);
        while (pending.TryDequeue(out var next))
        {
            foreach (var reference in VariableNames.In(next).Where(reference => seen.Add(reference.Name)))
            {
                if (_variables.TryGetValue(reference.Name, out var variable) && variable.Value is not null)
                {
                    yield return variable;
                    pending.Enqueue(IsLiteral(variable) ? "" : variable.Value);
                }
            }
        }
    }

    /// <summary>The REG_SZ variable through which a reference to another reaches the text unexpanded.</summary>
    public HostVariable? LiteralHolderOf(string name, string text) => UsedBy(text).FirstOrDefault(variable =>
        IsLiteral(variable) && VariableNames.In(variable.Value!).Any(inner => inner.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));

    /// <summary>Why a reference to this variable was left in expanded text.</summary>
    public Unresolved WhyUnresolved(string name)
    {
        if (VariableNames.IsPath(name))
        {
            return Unresolved.SelfReference;
        }

        if (!_variables.TryGetValue(name, out var variable))
        {
            return VariableNames.IsSetAtLogon(name) || VariableNames.IsSetAtStart(name) ? Unresolved.TextUnknown : Unresolved.Undefined;
        }

        return variable.Value is null ? Unresolved.TextUnknown : ValueOf(variable, 0) is null ? Unresolved.Endless : Unresolved.LeftLiteral;
    }

    private static bool IsLiteral(HostVariable variable) => variable.Source is VariableSource.MachineSz or VariableSource.UserSz;

    // The machine key holds USERNAME=SYSTEM, which says nothing of the folder that an entry was meant to name.
    private static bool Applies(HostVariable variable) =>
        !VariableNames.IsPath(variable.Name)
        && !(variable.Source <= VariableSource.MachineExpandSz && variable.Name.Equals("USERNAME", StringComparison.OrdinalIgnoreCase));

    // The last definition made before PATH is expanded wins; one made afterwards counts only where there is no other.
    private int Rank(HostVariable variable) => variable.Source <= _pathSource ? (int)variable.Source : -1;

    private void AddBuiltIn(string name, string? value) => _variables.TryAdd(name, new HostVariable(name, value, VariableSource.BuiltInMachine));

    /// <summary>Null when the text is endless: it leads into a cycle, or grows past what a variable can hold.</summary>
    private string? Expand(string text, int depth)
    {
        var references = VariableNames.In(text);
        if (references.Count == 0)
        {
            return text;
        }

        var result = new StringBuilder();
        var copied = 0;
        foreach (var reference in references)
        {
            if (!_variables.TryGetValue(reference.Name, out var variable) || variable.Value is null)
            {
                continue;
            }

            if (ValueOf(variable, depth) is not { } value || result.Length + value.Length > WindowsLimits.Variable)
            {
                return null;
            }

            result.Append(text, copied, reference.Start - copied).Append(value);
            copied = reference.End;
        }

        return result.Append(text, copied, text.Length - copied).ToString();
    }

    private string? ValueOf(HostVariable variable, int depth)
    {
        if (IsLiteral(variable))
        {
            return variable.Value;
        }

        if (!_expanded.TryGetValue(variable.Name, out var value) && depth < DeepestNesting)
        {
            value = _expanded[variable.Name] = Expand(variable.Value!, depth + 1);
        }

        return value;
    }
}

internal enum Unresolved
{
    Undefined,
    SelfReference,

    /// <summary>It exists, but differs by user or could not be read.</summary>
    TextUnknown,
    Endless,

    /// <summary>It has a value, but stands where Windows does not expand it.</summary>
    LeftLiteral,
}
