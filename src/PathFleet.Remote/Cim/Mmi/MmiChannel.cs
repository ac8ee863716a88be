using System.Globalization;
using System.Runtime.Versioning;
using Microsoft.Management.Infrastructure;

namespace PathFleet.Remote.Cim.Mmi;

/// <summary>CIM operations through Microsoft.Management.Infrastructure, which runs only on Windows. So it holds no logic.</summary>
[SupportedOSPlatform("windows")]
internal sealed class MmiChannel(
    CimSession session, string host, ConnectionFacts connection, bool isPlain, BlockingCalls calls, TimeProvider time) : ICimChannel
{
    private const string Namespace = "root/cimv2";

    // Each takes a thread here, and a connection that Windows makes by itself.
    private const int MostAtOnce = 4;

    private readonly SemaphoreSlim _turns = new(isPlain ? 1 : MostAtOnce);

    public ConnectionFacts Connection => connection;

    public bool IsPlain => isPlain;

    public async Task<IReadOnlyList<CimObject>> QueryAsync(string wql, CancellationToken cancellationToken)
    {
        return await InTurnAsync(() => calls.ListAsync(host, Rows, cancellationToken), cancellationToken);

        IEnumerable<CimObject> Rows() => QueryLimits.Within(session.QueryInstances(Namespace, "WQL", wql).Select(Consume), time);
    }

    public Task<CimObject> GetAsync(CimTarget target, CancellationToken cancellationToken) => RunAsync(
        () =>
        {
            using var instance = Instance(target);
            return Consume(session.GetInstance(Namespace, instance));
        },
        cancellationToken);

    public Task<CimObject> InvokeAsync(CimTarget target, string method, IReadOnlyList<CimArgument> arguments, CancellationToken cancellationToken) => RunAsync(
        () =>
        {
            using var inputs = new CimMethodParametersCollection();
            foreach (var argument in arguments)
            {
                inputs.Add(CimMethodParameter.Create(argument.Name, argument.Value, CimFlags.In));
            }

            using var instance = Instance(target);
            using var result = target.Key is null
                ? session.InvokeMethod(Namespace, target.ClassName, method, inputs)
                : session.InvokeMethod(Namespace, instance, method, inputs);
            var outputs = result.OutParameters.Where(output => output.Name != "ReturnValue").SelectMany(output => Flatten(output.Name, output.Value));
            return new CimObject([.. outputs, .. Flatten("ReturnValue", result.ReturnValue?.Value)]);
        },
        cancellationToken);

    public ValueTask DisposeAsync()
    {
        BlockingCalls.Release(session);
        return ValueTask.CompletedTask;
    }

    private static CimInstance Instance(CimTarget target)
    {
        var instance = new CimInstance(target.ClassName, Namespace);
        if (target.Key is var (name, value))
        {
            instance.CimInstanceProperties.Add(CimProperty.Create(name, value, CimType.String, CimFlags.Key));
        }

        return instance;
    }

    private static CimObject Consume(CimInstance instance)
    {
        using (instance)
        {
            return Copy(instance);
        }
    }

    private static CimObject Copy(CimInstance instance) => new(instance.CimInstanceProperties.SelectMany(property => Flatten(property.Name, property.Value)));

    private static IEnumerable<(string Name, object Value)> Flatten(string name, object? value) => value switch
    {
        null => [],
        Array items => items.Cast<object?>().SelectMany(item => Flatten(name, item)),
        CimInstance embedded => [(name, Copy(embedded))],
        DateTime time => [(name, time.ToUniversalTime().ToString("O", CultureInfo.InvariantCulture))],
        _ => [(name, Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")],
    };

    private async Task<T> InTurnAsync<T>(Func<Task<T>> call, CancellationToken cancellationToken)
    {
        await _turns.WaitAsync(cancellationToken);
        try
        {
            return await call();
        }
        catch (CimException error)
        {
            throw MmiErrors.InOperation(error);
        }
        finally
        {
            _turns.Release();
        }
    }

    private Task<T> RunAsync<T>(Func<T> call, CancellationToken cancellationToken) =>
        InTurnAsync(() => calls.RunAsync(host, call, cancellationToken), cancellationToken);
}
