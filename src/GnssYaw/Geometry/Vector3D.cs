using System.Runtime.CompilerServices;

namespace GnssYaw;

/// <summary>A vector in three dimensions. The name that holds it gives its unit and axes.</summary>
/// <param name="X">The first component.</param>
/// <param name="Y">The second component.</param>
/// <param name="Z">The third component.</param>
public readonly record struct Vector3D(double X, double Y, double Z)
{
    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(Dot(this));

    internal Vector3D Unit => this * (1 / Length);

    /// <summary>The scalar product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vector3D other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    /// <summary>The vector product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Cross(Vector3D other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator +(Vector3D a, Vector3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator -(Vector3D a, Vector3D b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator -(Vector3D a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>The vector scaled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator *(Vector3D a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");

    /// <summary>The vector turned right-handedly about z.</summary>
    internal Vector3D RotatedAboutZ(double angleRad)
    {
        var (sin, cos) = Math.SinCos(angleRad);
        return RotatedAboutZ(sin, cos);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vector3D RotatedAboutZ(double sin, double cos) => new((cos * X) - (sin * Y), (sin * X) + (cos * Y), Z);

    internal Vector3D RotatedAboutX(double angleRad)
    {
        var (sin, cos) = Math.SinCos(angleRad);
        return new(X, (cos * Y) - (sin * Z), (sin * Y) + (cos * Z));
    }

    internal double AngleToDeg(Vector3D other) => Angles.Atan2(Cross(other).Length, Dot(other));
}
