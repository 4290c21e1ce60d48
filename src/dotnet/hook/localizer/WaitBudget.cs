using System;
using System.Threading;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace Locsync;

/// <summary>The time that one request has waited for the daemon. All of its new texts share one limit.</summary>
internal sealed class WaitBudget
{
    private const int QuietMs = 1_000;

    private static readonly AsyncLocal<WaitBudget?> OfRequest = new();
    private static readonly WaitBudget OutsideRequests = new() { _renews = true };

    /// <summary>
    /// A Blazor circuit or a background service has no end of its own. There the budget is whole again once no text has
    /// been waited for during <see cref="QuietMs"/>.
    /// </summary>
    private volatile bool _renews;
    private long _spentMs;
    private long _lastUsedAt;

    public static WaitBudget Current => OfRequest.Value ?? OutsideRequests;

    public void WaitFor(Question question, int limitMs)
    {
        if (question.Answered.IsSet || question.AgeMs >= limitMs) return;
        var start = Environment.TickCount64;
        if (_renews && start - Interlocked.Read(ref _lastUsedAt) > QuietMs) Interlocked.Exchange(ref _spentMs, 0);
        var leftMs = limitMs - Math.Max(Interlocked.Read(ref _spentMs), question.AgeMs);
        if (leftMs > 0) question.Answered.Wait((int)leftMs);
        var end = Environment.TickCount64;
        Interlocked.Add(ref _spentMs, end - start);
        Interlocked.Exchange(ref _lastUsedAt, end);
    }

    /// <summary>Gives each request a budget of its own.</summary>
    internal sealed class StartupFilter : IStartupFilter
    {
        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> configure) => app =>
        {
            app.Use(next => async context =>
            {
                var budget = OfRequest.Value = new WaitBudget();
                context.Response.OnStarting(OutliveResponse, budget);
                await next(context);
            });
            configure(app);
        };

        private static Task OutliveResponse(object budget)
        {
            ((WaitBudget)budget)._renews = true;
            return Task.CompletedTask;
        }
    }
}
