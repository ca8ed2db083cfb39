\ Car 1 is at 60 m and drives 14 m/s. It would like 20 m/s, and gentle accelerations.
Minimize
 discomfort: - 40 speed1_1 - 40 speed1_2 - 40 speed1_3 - 40 speed1_4 + 1600
  + [ 2 speed1_1^2 + 2 speed1_2^2 + 2 speed1_3^2 + 2 speed1_4^2
  + 8 push1_1^2 + 8 push1_2^2 + 8 push1_3^2 + 8 push1_4^2 ] / 2
Subject To
 accelerate_1: speed1_1 - push1_1 = 14
 move_1: position1_1 - speed1_1 + 0.5 push1_1 = 60
 accelerate_2: speed1_2 - push1_2 - speed1_1 = 0
 move_2: position1_2 - speed1_2 + 0.5 push1_2 - position1_1 = 0
 accelerate_3: speed1_3 - push1_3 - speed1_2 = 0
 move_3: position1_3 - speed1_3 + 0.5 push1_3 - position1_2 = 0
 accelerate_4: speed1_4 - push1_4 - speed1_3 = 0
 move_4: position1_4 - speed1_4 + 0.5 push1_4 - position1_3 = 0
Bounds
 -4 <= push1_1 <= 2
 -4 <= push1_2 <= 2
 -4 <= push1_3 <= 2
 -4 <= push1_4 <= 2
End
