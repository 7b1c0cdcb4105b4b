! For programs that have their own orbits, as those that call eclips.f do: the yaw from one position and velocity.
! This one takes them from an SP3 file in GPS time with P and V records, and prints a satellite's yaw at each epoch.
! A file without velocities is handed to the library instead, and the yaw is printed every 15 minutes.
!
!   gfortran yaw.f90 -L LIB -lgnssyaw -Wl,-rpath,LIB -o yaw && ./yaw orbit.sp3 G10
module gnssyaw
  use, intrinsic :: iso_c_binding
  implicit none

  integer(c_int32_t), parameter :: gnssyaw_no_orbit = 4

  type, bind(c) :: gnssyaw_sample
    real(c_double) :: yaw_deg, sigma_deg, yaw_rate_deg_s, yaw_nominal_deg, beta_deg, mu_deg, dyaw_drate_s
    real(c_double) :: x(3), y(3), z(3), quaternion(4)
    integer(c_int32_t) :: regime, quality
  end type

  interface
    integer(c_int32_t) function gnssyaw_open(paths, count, options, handle) bind(c)
      import
      type(c_ptr), value :: paths, options
      integer(c_int32_t), value :: count
      integer(c_int64_t), intent(out) :: handle
    end function

    integer(c_int32_t) function gnssyaw_close(handle) bind(c)
      import
      integer(c_int64_t), value :: handle
    end function

    integer(c_int32_t) function gnssyaw_span(handle, first, last) bind(c)
      import
      integer(c_int64_t), value :: handle
      real(c_double), intent(out) :: first, last
    end function

    integer(c_int32_t) function gnssyaw_attitude(handle, satellite, time, sample) bind(c)
      import
      integer(c_int64_t), value :: handle
      character(kind=c_char), intent(in) :: satellite(*)
      real(c_double), value :: time
      type(gnssyaw_sample), intent(out) :: sample
    end function

    integer(c_int32_t) function gnssyaw_time(year, month, day, hour, minute, second, time) bind(c)
      import
      integer(c_int32_t), value :: year, month, day, hour, minute
      real(c_double), value :: second
      real(c_double), intent(out) :: time
    end function

    integer(c_int32_t) function gnssyaw_attitude_from_state(handle, satellite, time, position, velocity, &
                                                            velocity_is_inertial, sample) bind(c)
      import
      integer(c_int64_t), value :: handle
      character(kind=c_char), intent(in) :: satellite(*)
      real(c_double), value :: time
      real(c_double), intent(in) :: position(3), velocity(3)
      integer(c_int32_t), value :: velocity_is_inertial
      type(gnssyaw_sample), intent(out) :: sample
    end function

    type(c_ptr) function gnssyaw_last_error() bind(c)
      import
    end function
  end interface

contains

  subroutine check(status)
    integer(c_int32_t), intent(in) :: status
    character(kind=c_char), pointer :: message(:)
    integer :: length
    if (status == 0) return
    call c_f_pointer(gnssyaw_last_error(), message, [4096])
    length = 0
    do while (message(length + 1) /= c_null_char .and. length < 4095)
      length = length + 1
    end do
    write (0, '(*(a))') message(:length)
    stop 1
  end subroutine
end module

program yaw
  use gnssyaw
  implicit none
  character(len=1024) :: path
  character(len=3) :: satellite
  integer :: rows = 0

  if (command_argument_count() /= 2) then
    write (0, '(a)') 'usage: yaw ORBIT SATELLITE'
    stop 2
  end if
  call get_command_argument(1, path)
  call get_command_argument(2, satellite)
  call from_own_states()
  if (rows == 0) call from_the_file()

contains

  subroutine from_own_states()
    character(len=80) :: line
    integer :: file, status, date(5)
    integer(c_int64_t) :: model
    real(c_double) :: second, time, start, position_km(3), velocity_dm_s(3)
    type(gnssyaw_sample) :: sample

    ! The third letter of an SP3 file says whether it has velocities.
    open (newunit=file, file=path, status='old', action='read', iostat=status)
    if (status /= 0) return
    read (file, '(a)', iostat=status) line
    if (line(1:1) /= '#' .or. line(3:3) /= 'V') status = -1

    call check(gnssyaw_open(c_null_ptr, 0, c_null_ptr, model))
    start = huge(start)
    do while (status == 0)
      if (line(1:1) == '*') then
        read (line(2:), *) date, second
        call check(gnssyaw_time(date(1), date(2), date(3), date(4), date(5), second, time))
        start = min(start, time)
      else if (line(1:4) == 'P'//satellite) then
        read (line(5:46), '(3f14.6)') position_km
      else if (line(1:4) == 'V'//satellite) then
        read (line(5:46), '(3f14.6)') velocity_dm_s
        call check(gnssyaw_attitude_from_state(model, satellite//c_null_char, time, 1000*position_km, velocity_dm_s/10, &
                                               0, sample))
        call show(time - start, sample)
      end if
      read (file, '(a)', iostat=status) line
    end do
    close (file)
    call check(gnssyaw_close(model))
  end subroutine

  subroutine from_the_file()
    character(kind=c_char, len=len(path) + 1), target :: c_path
    type(c_ptr), target :: paths(1)
    integer :: offset_s
    integer(c_int32_t) :: status
    integer(c_int64_t) :: model
    real(c_double) :: first, last
    type(gnssyaw_sample) :: sample

    c_path = trim(path)//c_null_char
    paths(1) = c_loc(c_path)
    call check(gnssyaw_open(c_loc(paths), 1, c_null_ptr, model))
    call check(gnssyaw_span(model, first, last))
    do offset_s = 0, int(last - first), 900
      status = gnssyaw_attitude(model, trim(satellite)//c_null_char, first + offset_s, sample)
      if (status == gnssyaw_no_orbit) cycle
      call check(status)
      call show(real(offset_s, c_double), sample)
    end do

    ! A gap is passed over, but a satellite with no orbit at all is an error.
    if (rows == 0) call check(gnssyaw_no_orbit)
    call check(gnssyaw_close(model))
  end subroutine

  subroutine show(offset_s, sample)
    real(c_double), intent(in) :: offset_s
    type(gnssyaw_sample), intent(in) :: sample
    print '(i0, f11.5, f8.3)', nint(offset_s), sample%yaw_deg, sample%sigma_deg
    rows = rows + 1
  end subroutine
end program
