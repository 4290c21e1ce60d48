using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Localization;

namespace Locsync;

/// <summary>Wraps the <see cref="IStringLocalizerFactory"/> of every host that the process builds.</summary>
public sealed class Installer : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
{
    private readonly Lazy<Daemon> _daemon;
    private readonly Action<string> _reportFault;

    private Installer(int port, string token, Action<string> reportFault)
    {
        _daemon = new(() => new Daemon(port, token));
        _reportFault = reportFault;
    }

    public static void Install(int port, string token, Action<string> reportFault) =>
        DiagnosticListener.AllListeners.Subscribe(new Installer(port, token, reportFault));

    public void OnNext(DiagnosticListener listener)
    {
        if (listener.Name == "Microsoft.Extensions.Hosting") listener.Subscribe(this);
    }

    public void OnNext(KeyValuePair<string, object?> notice)
    {
        // The callback runs after the application's own registrations.
        if (notice is { Key: "HostBuilding", Value: IHostBuilder builder }) builder.ConfigureServices(TryWrap);
    }

    public void OnCompleted() { }

    public void OnError(Exception error) { }

    private void TryWrap(HostBuilderContext context, IServiceCollection services)
    {
        try
        {
            Wrap(services);
        }
        catch (Exception error)
        {
            _reportFault(error.Message);
        }
    }

    private void Wrap(IServiceCollection services)
    {
        var original = services.LastOrDefault(each => each.ServiceType == typeof(IStringLocalizerFactory) && !each.IsKeyedService);
        if (original is null) return;
        var type = original.ImplementationType ?? original.ImplementationInstance?.GetType();
        if (type is not null && !ReadsResx(type)) return;

        services.AddSingleton<IStartupFilter>(new WaitBudget.StartupFilter());
        services[services.IndexOf(original)] = new ServiceDescriptor(original.ServiceType, Create, original.Lifetime);

        object Create(IServiceProvider provider)
        {
            var factory = original.ImplementationInstance
                ?? original.ImplementationFactory?.Invoke(provider)
                ?? ActivatorUtilities.CreateInstance(provider, type!);
            return ReadsResx(factory.GetType()) ? new LiveLocalizerFactory((IStringLocalizerFactory)factory, _daemon.Value) : factory;
        }
    }

    /// <summary>Any other factory has texts of its own, and the application may cast it to its type.</summary>
    private bool ReadsResx(Type factory)
    {
        if (typeof(ResourceManagerStringLocalizerFactory).IsAssignableFrom(factory)) return true;
        _reportFault($"The application has a localizer factory of its own, {factory.Name}.");
        return false;
    }
}
